import type { Refutation } from "@/lib/proof/certificate";
import type { Region } from "../engine";
import type { Program } from "../program";
import type { Judge } from "./judge";
import { PriceBound } from "./prices";
import { pricesFromTolls } from "./start";
import { Tree, type Node } from "./tree";

interface Planted {
  prices: PriceBound;
  root: Node;
  tree: Tree;
  /** No body in the region has a total below this. */
  bound: () => number;
}

/** A tree over the region, whose first prices come from the tolls of the best body so far. */
export function plantTree(program: Program, judge: Judge, region: Region, proof?: Refutation): Planted {
  const prices = new PriceBound(program);
  const root: Node = {
    ...region,
    prices: pricesFromTolls(program, judge.bestTolls, prices.grid),
    premiums: program.allowed?.limits.map(() => 0),
    bound: 0,
    proof,
  };
  const tree = new Tree(program, judge, prices, root);
  const bound = (): number => Math.min(judge.best.total, ...tree.pending.map((node) => node.bound));
  return { prices, root, tree, bound };
}
