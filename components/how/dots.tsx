import type { ReactNode } from "react";

const STEP = 36;
const PER_ROW = 6;

/** One dot for each voter, with their rank where one is given. Lower choices are hollow. */
export function Dots({ ranks }: { ranks: (number | null)[] }): ReactNode {
  const [width, height] = [STEP * PER_ROW, STEP * Math.ceil(ranks.length / PER_ROW)];
  return (
    <svg aria-hidden viewBox={`0 0 ${width} ${height}`} className="w-full max-w-60">
      {ranks.map((rank, at) => {
        const [x, y] = [at % PER_ROW, Math.floor(at / PER_ROW)].map((place) => STEP * (place + 0.5));
        const hollow = rank !== null && rank > 1;
        return (
          <g key={at}>
            <circle
              cx={x}
              cy={y}
              r={15}
              strokeWidth={2}
              className={`stroke-accent ${hollow ? "fill-white" : "fill-accent"}`}
            />
            <text
              x={x}
              y={y}
              dy="0.35em"
              textAnchor="middle"
              className={`font-semibold ${hollow ? "fill-accent-dark" : "fill-white"}`}
            >
              {rank}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
