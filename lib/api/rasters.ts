/** Landscapes from rasters. */
export {};
