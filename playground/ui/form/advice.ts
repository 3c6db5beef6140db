import type { FormState } from "./state.ts";

export interface Advice {
  level: "warning" | "success";
  text: string;
  fix?: { label: string; change: Partial<FormState> };
}

/** What this form and controller get wrong, or what has just saved them. */
export function adviceFor({ collection, ticked, hiddenField, otherFields, permit }: FormState): Advice | undefined {
  const { idsName, paramKey } = collection;
  const permitArray = { label: "Permit an array", change: { permit: "array" } } as const;
  const addField = { label: "Add the hidden field", change: { hiddenField: true } };
  const warn = (text: string, fix: Advice["fix"]): Advice => ({ level: "warning", text, fix });
  const sendsIds = hiddenField || ticked.length > 0;

  if (!sendsIds && otherFields.length === 0) {
    return warn(
      `An unticked box sends nothing, and the form has no other field, so \`params[:${paramKey}]\` is missing altogether.`,
      addField,
    );
  }
  if (permit === "none") return warn("`update!` refuses parameters that have not been permitted.", permitArray);
  if (permit === "scalar") {
    return warn(
      `\`permit(:${idsName})\` lets one value through, never an array. The ids are dropped without a word.`,
      permitArray,
    );
  }
  if (permit === "default") {
    return warn(
      `\`||= []\` empties the collection for every request that leaves out \`${idsName}\`, even one from a form without these boxes.`,
      {
        label: "Use the hidden field instead",
        change: { hiddenField: true, permit: "array" },
      },
    );
  }
  if (permit === null || ticked.length > 0) return undefined;
  if (!hiddenField) {
    return warn(
      `An unticked box sends nothing. With none ticked, \`${idsName}\` never arrives, so \`${idsName}=\` is not called and every link stays.`,
      addField,
    );
  }
  return {
    level: "success",
    text: `The hidden field sends a blank, so \`${idsName}=\` is called with \`[""]\`. Rails drops the blank and empties the collection.`,
  };
}
