// The fields of an object, also those that a class gives it.

/** Every name that a problem, a part of one, or the limits can have. */
const KNOWN = new Set(
  `problem values starts ends timezone file_timezone from until now part_slots sense ties
  count length total energy finish_with cover quotas quota min_gap max_gap per block block_above block_below
  power price_per add multiply surplus export_price worth start_cost repeat
  activities order running idle every by_count ran poll assume total_left energy_left overrun
  min max profile release deadline anchor amount hours start end
  vertices parts max_chords objective weights min_vertices
  heights max_distinct max_range step only max_slope cell_size height_unit utilities aggregate
  min_rows max_rows min_cols max_cols min_aspect max_aspect sites
  levels store targets at max_work max_memory`.split(/\s+/),
);

/**
 * Of what it inherits, only known names count, since a class may have other getters for its own use.
 * @param {object} object
 * @returns {[string, unknown][]} Its own fields, and those that it inherits as values or as getters.
 */
export function fieldsOf(object) {
  const fields = Object.entries(object);
  const isPlain = Object.getPrototypeOf(object) === Object.prototype;
  for (const name of isPlain ? [] : KNOWN) {
    const isInherited = name in object && !Object.hasOwn(object, name);
    if (isInherited && typeof object[name] !== "function") fields.push([name, object[name]]);
  }
  return fields.filter(([, field]) => field !== undefined);
}
