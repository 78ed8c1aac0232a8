// A caller's values as JSON.

/**
 * `JSON.stringify` alone writes a `Map` or a `Set` as `{}`, and a typed array as an object.
 * @param {unknown} value
 */
export const toJson = (value) =>
  JSON.stringify(value, (_, member) => {
    if (member instanceof Map) return Object.fromEntries(member);
    if (member instanceof Set || ArrayBuffer.isView(member)) return Array.from(Object(member));
    return member;
  });
