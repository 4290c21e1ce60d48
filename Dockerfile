FROM node:22-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm run build && npm pack --ignore-scripts

FROM node:22-slim
# `propose` and `watch` use git.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates git && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/locsync-*.tgz /tmp/
# With the database and Redis drivers, since a container has nowhere else to find them.
RUN npm install --global /tmp/locsync-*.tgz pg@8 mysql2@3 tedious@19 libsql@0.5 @keyv/redis@5 rate-limiter-flexible@11 \
  && npm cache clean --force && rm /tmp/locsync-*.tgz
WORKDIR /project
ENTRYPOINT ["locsync"]
