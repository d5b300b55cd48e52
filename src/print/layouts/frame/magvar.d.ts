declare module 'magvar' {
  const model: {
    /** The field in nT: x north, y east and h horizontal. `when` is a date or a decimal year. */
    magneticField(
      lat: number,
      lon: number,
      kilometresUp: number,
      when: Date | number,
    ): { x: number; y: number; h: number };
    MODEL_EPOCH: number;
    MODEL_VALID_UNTIL: number;
  };
  export default model;
}
