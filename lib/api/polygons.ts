/** Landscapes from polygons, site tables and range maps. */
export {};
