/** Turns the kernel's messages into the outputs of cells, by the rules of Jupyter's messaging protocol. */
import type { Output } from "./document.ts";
import type { Message } from "./kernel.ts";

/** The outputs that each `display_id` has been given to, in any cell. */
export type Displays = Map<string, Output[]>;

/** A function that records one cell's messages in `outputs`. */
export function recorder(outputs: Output[], count: number, displays: Displays): (message: Message) => void {
  let clearIsWaiting = false;

  function add(output: Output): void {
    if (clearIsWaiting) outputs.length = 0;
    clearIsWaiting = false;
    const last = outputs.at(-1);
    if (output.output_type === "stream" && last && last.name === output.name) last.text += `${output.text}`;
    else outputs.push(output);
  }

  function display({ type, content }: Message): void {
    const forms = { data: sorted(content.data ?? {}), metadata: content.metadata ?? {} };
    const id = content.transient?.display_id;
    const earlier = displays.get(id) ?? [];
    for (const output of earlier) Object.assign(output, forms);
    if (type === "update_display_data") return;

    const output: Output = type === "execute_result"
      ? { output_type: type, execution_count: count, ...forms }
      : { output_type: "display_data", ...forms };
    add(output);
    if (id) displays.set(id, [...earlier, output]);
  }

  return (message) => {
    const { type, content } = message;
    switch (type) {
      case "stream":
        return add({ output_type: type, name: content.name, text: content.text });
      case "error": {
        const { ename, evalue, traceback } = content;
        // Front ends show only the traceback, and some errors come without one.
        const lines = traceback?.join("") ? traceback : [`${ename}: ${evalue}`];
        return add({ output_type: type, ename, evalue, traceback: lines });
      }
      case "execute_result":
        // A cell without a value gives a result without forms.
        if (Object.keys(content.data ?? {}).length > 0) display(message);
        return;
      case "display_data":
      case "update_display_data":
        return display(message);
      case "clear_output":
        clearIsWaiting = Boolean(content.wait);
        if (!clearIsWaiting) outputs.length = 0;
    }
  };
}

/** The kernel sends the forms of an output in no fixed order. */
function sorted(data: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(data).sort(([a], [b]) => a < b ? -1 : 1));
}
