// A transform of your own: hintshift --transform ./spell-out-none.js

/** @type {import("hintshift").Transform} */
export default {
  name: "spell-out-none",
  run({ facts, text }) {
    const changes = facts.sites
      .filter(({ role, type }) => role === "return" && text.slice(type.start, type.end) === "type(None)")
      .map(({ type: { start, end } }) => ({
        key: "",
        at: start,
        message: "Write None for type(None)",
        edits: [{ start, end, text: "None" }],
      }));
    return { changes };
  },
};
