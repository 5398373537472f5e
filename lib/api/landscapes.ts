/** Landscapes from a notebook's own arrays. */
export {};
