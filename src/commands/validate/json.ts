import { plainValidation, type Validation } from "../../analysis/validation/validator.js";
import type { FindingsView } from "../../cli/findings/view.js";
import { safeJson } from "../../text/escape.js";

export function jsonView(): FindingsView {
  const files: Validation[] = [];
  return {
    file({ validation }) {
      files.push(plainValidation(validation));
      return "";
    },
    end: (_, failed, unmatched) => `${safeJson({ ok: failed === 0, files, unmatchedInBaseline: unmatched }, 2)}\n`,
  };
}
