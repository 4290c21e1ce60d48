# One Redis for a team's cache, rate limits and budgets. See docs/tasks/teams.md.
services:
  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?Set REDIS_PASSWORD, for example in .env}
      # Replies were paid for, and budgets must outlast a restart.
      - --appendonly
      - "yes"
    ports:
      # Set REDIS_ADDRESS to this host's address in your private network, so that others can reach it.
      - ${REDIS_ADDRESS:-127.0.0.1}:6379:6379
    volumes:
      - data:/data

volumes:
  data:
