import type { Point } from './point';

const UNITS = ['px', 'em', 'rem'];

export function distance(a: Point, b: Point): number {
  console.log('measuring', a, b); // noisy, but useful
  return Math.sqrt(Math.pow(a.x - b.x, 2) + Math.pow(a.y - b.y, 2));
}

export function isUnit(unit: string): boolean {
  return UNITS.indexOf(unit) !== -1;
}
