# Muster on http://127.0.0.1:8080, with Postgres and a mail catcher on http://127.0.0.1:8025.
services:
  muster:
    build: .
    environment:
      DATABASE_URL: postgres://muster:${POSTGRES_PASSWORD:-muster}@postgres/muster
      SMTP_URL: smtp://mailpit:1025
      MUSTER_PUBLIC_URL: ${MUSTER_PUBLIC_URL:-http://127.0.0.1:8080}
    ports:
      - "127.0.0.1:8080:8080"
    volumes:
      - muster:/data
    depends_on:
      postgres:
        condition: service_healthy
      mailpit:
        condition: service_started
    restart: unless-stopped

  postgres:
    image: postgres:17-bookworm
    # Tuned as the private Postgres is. The text and details of errors can quote personal data.
    command: >-
      postgres -c jit=off -c random_page_cost=1.1 -c autovacuum_naptime=10s
      -c log_min_messages=log -c log_min_error_statement=panic -c log_error_verbosity=terse
    environment:
      POSTGRES_USER: muster
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-muster}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --lc-ctype=C.UTF-8 --data-checksums
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, as the image's temporary first server answers on the socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=muster"]
      interval: 2s
      retries: 30
    restart: unless-stopped

  mailpit:
    image: axllent/mailpit:v1.27
    ports:
      - "127.0.0.1:8025:8025"
    restart: unless-stopped

volumes:
  muster:
  postgres:
