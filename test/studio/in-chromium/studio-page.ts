import { onTestFinished } from "vitest";
import { start } from "../../cli/command.js";
import { eventually } from "../chromium.js";
import { unhurried } from "../server-client.js";

/** Starts the built command and opens its page. Both end with the test. */
export async function openStudio(open, args, cwd) {
  const { child, finished, printed } = start(["studio", ...args, "--port", "0"], { cwd, env: unhurried });
  onTestFinished(async () => {
    child.kill();
    await finished;
  });
  const address = /http:\/\/\S+(?=\s)/;
  const page = await open(address.exec(await printed("stdout", address))[0]);
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  const status = () => page.getByRole("status", { name: "Status", exact: true }).textContent();
  const cards = page.getByRole("region", { name: /^Probe of / });
  return {
    page,
    button,
    status,
    cards,
    commandLine: () => page.getByRole("textbox", { name: "Command line" }).inputValue(),
    /** Clicks a wire, and gives the card that opens. */
    async probe(name) {
      await button(name).first().waitFor();
      const before = await cards.count();
      await button(name).first().click();
      await eventually(() => cards.count()).toBe(before + 1);
      return cards.last();
    },
    async set(name, text) {
      const box = page.getByRole("textbox", { name, exact: true });
      await box.fill(text);
      await box.press("Enter");
    },
  };
}

export async function powerDbOf(card) {
  const [, number] = /Power (\S+) dB/.exec(await card.locator(".scope-note").textContent()) ?? [];
  return Number(number?.replace("−", "-"));
}
