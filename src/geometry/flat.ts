// The geometries of many features in a few arrays. A feature has paths, and a path has vertices.
import type { Geometry, Position } from 'geojson';
import type { Box } from './rings.js';
import { samePlace } from './rings.js';
import { pathCrossesItself } from './self-crossing.js';

/** In the order of their numbers in well-known binary, from 1. */
export const GEOMETRY_TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;
export const NO_GEOMETRY = -1;
const COLLECTION = 6;

/** What a path is. The holes of a polygon follow its outer ring. */
export const ROLE = { points: 0, line: 1, outer: 2, hole: 3 } as const;
/** In a collection, the first path of each member also holds that member's type, above the bits of its role. */
const ROLE_BITS = 2;

/** The names of boundary points, by the very arrays that a GeoJSON geometry holds. */
export type PointNames = Map<Position, string>;

function grown(values: Float64Array, length: number): Float64Array {
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}

export class FlatGeometry {
  /** East and north. They may be longer than `vertexCount`. */
  xs: Float64Array = new Float64Array(0);
  ys: Float64Array = new Float64Array(0);
  /** Absent where no vertex has a height. NaN marks one that has none. */
  zs: Float64Array | undefined;
  /** By vertex. Absent where none has a name. */
  names: (string | undefined)[] | undefined;
  vertexCount = 0;
  /** The first vertex of each path, and then the end of the last. */
  pathStarts = [0];
  /** The first path of each feature, and then the end of the last. */
  featureStarts = [0];
  /** For each feature, an index into GEOMETRY_TYPES, or NO_GEOMETRY. */
  types: number[] = [];
  private roles: number[] = [];

  static of(geometries: Iterable<Geometry | null>): FlatGeometry {
    const flat = new FlatGeometry();
    for (const geometry of geometries) flat.add(geometry);
    return flat;
  }

  get count(): number {
    return this.types.length;
  }

  roleOf(path: number): number {
    return this.roles[path]! & ((1 << ROLE_BITS) - 1);
  }

  /** A feature's first vertex. That of the next feature is one past its last. */
  startOf(index: number): number {
    return this.pathStarts[this.featureStarts[index]!]!;
  }

  firstPosition(index: number): Position | undefined {
    const start = this.startOf(index);
    return start < this.startOf(index + 1) ? [this.xs[start]!, this.ys[start]!] : undefined;
  }

  /** Whether a feature has a path of that role. */
  has(index: number, role: number): boolean {
    for (let path = this.featureStarts[index]!; path < this.featureStarts[index + 1]!; path++)
      if (this.roleOf(path) === role) return true;
    return false;
  }

  /** The box of one feature, or of those from `index` up to `end`. It is infinite where they have no vertex. */
  box(index: number, end = index + 1): Box {
    return this.boxOfVertices(this.startOf(index), this.startOf(end));
  }

  boxOfVertices(start: number, end: number): Box {
    const { xs, ys } = this;
    let west = Infinity;
    let south = Infinity;
    let east = -Infinity;
    let north = -Infinity;
    for (let i = start; i < end; i++) {
      const x = xs[i]!;
      const y = ys[i]!;
      if (x < west) west = x;
      if (x > east) east = x;
      if (y < south) south = y;
      if (y > north) north = y;
    }
    return [west, south, east, north];
  }

  /** Of a closed path, positive if it runs anticlockwise. */
  ringArea(path: number): number {
    const { xs, ys } = this;
    const start = this.pathStarts[path]!;
    const x = xs[start]!;
    const y = ys[start]!;
    let sum = 0;
    for (let i = start + 2; i < this.pathStarts[path + 1]!; i++)
      sum += (xs[i - 1]! - x) * (ys[i]! - y) - (xs[i]! - x) * (ys[i - 1]! - y);
    return sum / 2;
  }

  /** The area of a feature's outer rings, less that of its holes. `areaOf` measures one ring. */
  area(index: number, areaOf = (path: number) => Math.abs(this.ringArea(path))): number {
    let sum = 0;
    for (let path = this.featureStarts[index]!; path < this.featureStarts[index + 1]!; path++)
      if (this.roleOf(path) >= ROLE.outer) sum += this.roleOf(path) === ROLE.outer ? areaOf(path) : -areaOf(path);
    return sum;
  }

  /** Whether one of a feature's rings crosses itself. */
  crossesItself(index: number): boolean {
    const { xs, ys, pathStarts } = this;
    for (let path = this.featureStarts[index]!; path < this.featureStarts[index + 1]!; path++)
      if (this.roleOf(path) >= ROLE.outer && pathCrossesItself(xs, ys, pathStarts[path]!, pathStarts[path + 1]!))
        return true;
    return false;
  }

  /** Makes room for `count` more vertices. A reader then fills them in from `vertexCount` on, and moves that. */
  reserve(count: number, withHeights = false): void {
    if (this.vertexCount + count > this.xs.length) {
      const length = Math.max(2 * this.xs.length, this.vertexCount + count);
      [this.xs, this.ys] = [grown(this.xs, length), grown(this.ys, length)];
      if (this.zs) this.zs = grown(this.zs, length).fill(Number.NaN, this.vertexCount);
    }
    if (withHeights) this.zs ??= new Float64Array(this.xs.length).fill(Number.NaN);
  }

  /** Makes a path of the vertices that were added since the last one. */
  endPath(role: number): void {
    this.pathStarts.push(this.vertexCount);
    this.roles.push(role);
  }

  /** Makes a feature of the paths that were added since the last one. */
  endFeature(type: number): void {
    this.featureStarts.push(this.roles.length);
    this.types.push(type);
  }

  private setName(vertex: number, name: string | undefined): void {
    this.names ??= [];
    this.names[vertex] = name;
  }

  private addPath(path: readonly Position[], role: number, names: PointNames | undefined): void {
    if (path.length === 0 || path[0]!.length === 0) return;
    this.reserve(path.length);
    for (const position of path) {
      const at = this.vertexCount++;
      this.xs[at] = position[0]!;
      this.ys[at] = position[1]!;
      if (position[2] !== undefined) {
        this.reserve(0, true);
        this.zs![at] = position[2];
      }
      if (names) this.setName(at, names.get(position));
    }
    this.endPath(role);
  }

  private addPaths(geometry: Geometry, names: PointNames | undefined): void {
    const addPolygon = (rings: Position[][]) => {
      for (let i = 0; i < rings.length && rings[0]!.length > 0; i++)
        this.addPath(rings[i]!, i ? ROLE.hole : ROLE.outer, names);
    };
    if (geometry.type === 'Polygon') addPolygon(geometry.coordinates);
    else if (geometry.type === 'MultiPolygon') geometry.coordinates.forEach(addPolygon);
    else if (geometry.type === 'LineString') this.addPath(geometry.coordinates, ROLE.line, names);
    else if (geometry.type === 'MultiLineString')
      for (const line of geometry.coordinates) this.addPath(line, ROLE.line, names);
    else if (geometry.type === 'Point') this.addPath([geometry.coordinates], ROLE.points, names);
    else if (geometry.type === 'MultiPoint') this.addPath(geometry.coordinates, ROLE.points, names);
    else {
      for (const member of geometry.geometries) {
        const first = this.roles.length;
        this.addPaths(member, names);
        if (this.roles[first]! >> ROLE_BITS === 0 && first < this.roles.length)
          this.roles[first]! |= (GEOMETRY_TYPES.indexOf(member.type) + 1) << ROLE_BITS;
      }
    }
  }

  /** Empty parts are left out, and collections within a collection are taken apart. */
  add(geometry: Geometry | null, names?: PointNames): void {
    if (geometry) this.addPaths(geometry, names);
    this.endFeature(geometry ? GEOMETRY_TYPES.indexOf(geometry.type) : NO_GEOMETRY);
  }

  /** Copies a feature. `change` may add other vertices in place of those of each path. */
  addFrom(other: FlatGeometry, index: number, change?: (start: number, end: number, role: number) => void): void {
    for (let path = other.featureStarts[index]!; path < other.featureStarts[index + 1]!; path++) {
      const [start, end] = [other.pathStarts[path]!, other.pathStarts[path + 1]!];
      if (change) change(start, end, other.roleOf(path));
      else this.addVertices(other, start, end);
      this.endPath(other.roles[path]!);
    }
    this.endFeature(other.types[index]!);
  }

  addVertices(other: FlatGeometry, start: number, end: number): void {
    this.reserve(end - start, other.zs !== undefined);
    const { xs, ys, vertexCount: at } = this;
    for (let i = start; i < end; i++) {
      xs[at + i - start] = other.xs[i]!;
      ys[at + i - start] = other.ys[i]!;
    }
    if (other.zs) this.zs!.set(other.zs.subarray(start, end), at);
    if (other.names) for (let i = start; i < end; i++) this.setName(at + i - start, other.names[i]);
    this.vertexCount += end - start;
  }

  /** A path as GeoJSON has it. `names` takes the names of its vertices. */
  path(path: number, names?: PointNames): Position[] {
    const { xs, ys, zs } = this;
    const start = this.pathStarts[path]!;
    const positions = new Array<Position>(this.pathStarts[path + 1]! - start);
    for (let k = 0, i = start; k < positions.length; k++, i++)
      positions[k] = zs && !Number.isNaN(zs[i]) ? [xs[i]!, ys[i]!, zs[i]!] : [xs[i]!, ys[i]!];
    if (!names || !this.names) return positions;
    // A ring ends on the very point that it began with.
    if (this.roleOf(path) >= ROLE.outer && samePlace(positions[0]!, positions.at(-1)!))
      positions[positions.length - 1] = positions[0]!;
    for (let k = positions.length - 1; k >= 0; k--) {
      const name = this.names[start + k];
      if (name !== undefined) names.set(positions[k]!, name);
    }
    return positions;
  }

  private geometryOf(type: number, first: number, end: number, names: PointNames | undefined): Geometry {
    const parts: (Position[] | Position[][])[] = [];
    for (let path = first; path < end; path++) {
      const [role, positions] = [this.roleOf(path), this.path(path, names)];
      if (role === ROLE.hole) (parts.at(-1) as Position[][]).push(positions);
      else parts.push(role === ROLE.outer ? [positions] : positions);
    }
    const name = GEOMETRY_TYPES[type]!;
    const isList = name === 'MultiLineString' || name === 'MultiPolygon';
    return {
      type: name,
      coordinates: (isList ? parts : name === 'Point' ? parts[0]?.[0] : parts[0]) ?? [],
    } as Geometry;
  }

  /** A feature's geometry as GeoJSON. */
  get(index: number, names?: PointNames): Geometry | null {
    const [type, first, end] = [this.types[index]!, this.featureStarts[index]!, this.featureStarts[index + 1]!];
    if (type !== COLLECTION) return type === NO_GEOMETRY ? null : this.geometryOf(type, first, end, names);
    const geometries = this.membersOf(index).map((member) => this.geometryOf(...member, names));
    return { type: 'GeometryCollection', geometries };
  }

  /** The members of a collection, each with its paths. */
  membersOf(index: number): [type: number, first: number, end: number][] {
    const [members, end] = [[] as [number, number, number][], this.featureStarts[index + 1]!];
    for (let start = this.featureStarts[index]!, next = start + 1; start < end; next++) {
      if (next < end && this.roles[next]! >> ROLE_BITS === 0) continue;
      members.push([(this.roles[start]! >> ROLE_BITS) - 1, start, next]);
      start = next;
    }
    return members;
  }

  *[Symbol.iterator](): Generator<Geometry | null> {
    for (let i = 0; i < this.count; i++) yield this.get(i);
  }

  /** The same features at other coordinates. The two share all else, so neither may be added to. */
  moved(convert: (xs: Float64Array, ys: Float64Array) => [Float64Array, Float64Array]): FlatGeometry {
    const [xs, ys] = convert(this.xs.subarray(0, this.vertexCount), this.ys.subarray(0, this.vertexCount));
    return Object.assign(new FlatGeometry(), this, { xs, ys });
  }

  /** All but the names, as bytes for `unpack`. */
  pack(): Uint8Array {
    const axes = [this.xs, this.ys, ...(this.zs ? [this.zs] : [])];
    const lists = [this.pathStarts, this.roles, this.featureStarts, this.types];
    const counts = [this.vertexCount, axes.length, ...lists.map(({ length }) => length)];
    const at = 24 + 8 * axes.length * this.vertexCount;
    const buffer = new ArrayBuffer(lists.reduce((size, { length }) => size + 4 * length, at));
    new Int32Array(buffer, 0, 6).set(counts);
    for (const [i, values] of axes.entries())
      new Float64Array(buffer, 24 + 8 * i * this.vertexCount, this.vertexCount).set(
        values.subarray(0, this.vertexCount),
      );
    const integers = new Int32Array(buffer, at);
    let start = 0;
    for (const list of lists) {
      integers.set(list, start);
      start += list.length;
    }
    return new Uint8Array(buffer);
  }

  /** The bytes must begin at a multiple of 8 in their buffer. */
  static unpack({ buffer, byteOffset }: Uint8Array): FlatGeometry {
    const [vertexCount = 0, axes, ...lengths] = new Int32Array(buffer, byteOffset, 6);
    let at = byteOffset + 24;
    const [xs, ys, zs] = Array.from({ length: axes! }, () => {
      at += 8 * vertexCount;
      return new Float64Array(buffer, at - 8 * vertexCount, vertexCount);
    });
    const [pathStarts, roles, featureStarts, types] = lengths.map((length) => {
      at += 4 * length;
      return Array.from(new Int32Array(buffer, at - 4 * length, length));
    });
    return Object.assign(new FlatGeometry(), { xs, ys, zs, vertexCount, pathStarts, roles, featureStarts, types });
  }
}
