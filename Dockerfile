ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# No package needs its install script, and Prisma's would download from outside the npm registry.
RUN npm ci --include=dev --ignore-scripts --no-audit
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit && rm -rf .next/cache

FROM ${NODE_IMAGE}
WORKDIR /app
# The embedded Postgres links its libraries at its first start, so its user must own them.
COPY --from=build --chown=node:node /app/node_modules node_modules
COPY --from=build --chown=node:node /app/.next .next
COPY --from=build /app/package.json /app/next.config.js ./
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
COPY --from=build /app/messages messages
COPY --from=build /app/prisma/migrations prisma/migrations
RUN ln -s /app/bin/plenum.cjs /usr/local/bin/plenum && install -d -o node -g node -m 700 /data

ENV NODE_ENV=production PLENUM_DATA=/data PLENUM_HOST=0.0.0.0 PORT=3000
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["plenum"]
CMD ["serve"]
