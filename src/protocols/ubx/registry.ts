import type { MessageDefinition } from "./definition.js";
import { healthMessages } from "./messages/health.js";
import { navigationMessages } from "./messages/navigation.js";
import { positionMessages } from "./messages/position.js";
import { skyMessages } from "./messages/sky.js";
import { timeMessages } from "./messages/time.js";
import { timeMarkMessages } from "./messages/time-mark.js";
import { messageName } from "./names.js";

const LISTS = [positionMessages, navigationMessages, timeMessages, skyMessages, timeMarkMessages, healthMessages];
let definitions: readonly MessageDefinition[] | undefined;

/** Made on first use, since most runs meet no UBX. */
export function messageDefinitions(): readonly MessageDefinition[] {
  definitions ??= LISTS.flatMap((list) => list());
  return definitions;
}

export function definitionOf(id: number): MessageDefinition | null {
  return messageDefinitions().find((definition) => definition.id === id) ?? null;
}

export function typeOfId(id: number): string {
  return definitionOf(id)?.type ?? messageName(id);
}
