import type { Session } from "../../cli/session.js";
import { safeJson } from "../../text/escape.js";
import type { CompareView } from "./result.js";

export function jsonView(session: Session): CompareView {
  return {
    end(results, isRunOk) {
      const files = results.map(({ input, reference, ok, comparison, failure, warnings }) => ({
        ...input,
        reference: reference.file,
        referenceReceiver: reference.receiver,
        ok,
        ...comparison,
        warnings: failure === null ? warnings : [failure],
      }));
      session.print(`${safeJson({ ok: isRunOk, files }, 2)}\n`);
    },
  };
}
