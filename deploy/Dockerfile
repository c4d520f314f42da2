# One image for the command line and every service. In the project's folder:
#   docker build --file deploy/Dockerfile --tag mcx-testbed:0.1.0 .
FROM node:26-slim AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY tsconfig*.json ./
COPY tools tools
COPY libs libs
COPY apps apps
RUN node tools/build.js

FROM node:26-slim
COPY --from=build /source/dist /app/dist
ENV NODE_ENV=production
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /home/node
ENTRYPOINT ["node", "/app/dist/mcx.js"]
CMD ["--help"]
