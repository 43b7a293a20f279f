// What the tests of opening, changing and sharing have in common.

import { expect, type Locator, type Page } from "@playwright/test";
import { saved } from "./map.ts";
import { button, idle, openPanel } from "./support.ts";

export type Tab = "Prices" | "Traffic" | "Edit" | "Beat it" | "Fleet" | "Compare" | "Trade-off";

export interface StoredInstance {
  stops: { name?: string; xy?: number[]; demand?: number; ready?: number; due?: number }[];
  distances?: number[][];
}

export async function openTab(page: Page, tab: Tab): Promise<Locator> {
  const panel = await openPanel(page, "What if");
  await panel.getByLabel("Kind of question").selectOption(tab);
  return panel;
}

export function instanceName(page: Page): Locator {
  return page.locator(".instance-name");
}

export function notice(page: Page, text: string): Locator {
  return page.locator(".notice", { hasText: text });
}

/** The field beside a slider, or one on its own. */
export function field(panel: Locator, label: string): Locator {
  return panel.getByRole("textbox", { name: new RegExp(`^${label}`) });
}

/** One of the large figures at the top of a tab. */
export function tile(panel: Locator, name: string): Locator {
  return panel
    .locator(".readout dl > div")
    .filter({ hasText: new RegExp(name) })
    .locator("dd");
}

export async function solve(page: Page, panel: Locator): Promise<void> {
  await panel.getByRole("button", { name: /^(Re-s|S)olve$/ }).click();
  await expect(page.locator('.app[data-finished="true"]')).toBeAttached();
  await idle(page);
}

/** The content of the file that a button of the Share panel saves. */
export async function exported(page: Page, name: string): Promise<string> {
  const [, content] = await saved(page, button(await openPanel(page, "Share"), name));
  return content.toString();
}

export async function exportedInstance(page: Page): Promise<StoredInstance> {
  return JSON.parse(await exported(page, "Instance as JSON"));
}

export async function shareLink(page: Page): Promise<string> {
  const panel = await openPanel(page, "Share");
  await button(panel, "Copy a link").click();
  return await panel.getByRole("textbox", { name: /opens on this picture/ }).inputValue();
}
