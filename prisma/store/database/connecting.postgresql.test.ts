import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { ScratchPostgresql } from "../../scratch/postgresql";
import { MIGRATIONS, scratchFolder } from "../../testing";
import { Store } from "../store";

let server: ScratchPostgresql;

beforeAll(async () => {
  server = await ScratchPostgresql.create();
  return server.remove;
});
afterEach(() => void vi.unstubAllEnvs());

const file = (name) => join(server.folder, name);

function makeCertificate(name, subject, ...more) {
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", `${name}.key`];
  const args = ["req", "-x509", ...key, "-out", `${name}.crt`, "-subj", `/CN=${subject}`, ...more];
  execFileSync("openssl", args, { cwd: server.folder, stdio: "ignore" });
}

async function open(url, home = scratchFolder()) {
  for (const variable of ["HOME", "APPDATA"]) vi.stubEnv(variable, home);
  const postgresqlUrl = url
    .replace("PORT", server.port)
    .replaceAll("ENCODED", encodeURIComponent(server.folder))
    .replaceAll("FOLDER", server.folder);
  const store = await Store.open({ dataFolder: home, migrationsFolder: MIGRATIONS, postgresqlUrl });
  onTestFinished(() => store.close());
  return store;
}

/** How the pool's connection is made, as the server sees it. */
async function transportOf(store) {
  const [{ ssl, local }] = await store.of("local").scope.db.$queryRaw`
    SELECT ssl, inet_client_addr() IS NULL AS local FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;
  if (local) return "socket";
  return ssl ? "TLS" : "plain";
}

const outcomeOf = (...args) => open(...args).then(transportOf, ({ message }) => message);
const byAddress = (query) => `postgresql://eigenclass@127.0.0.1:PORT/postgres?${query}`;

describe("a server without TLS", () => {
  test.for([
    ["", /^plain$/],
    ["sslmode=allow", /^plain$/],
    ["sslmode=prefer", /^plain$/],
    ["sslmode=require", /does not support SSL.*Check sslmode/],
    ["sslmode=requir", /no sslmode "requir"/],
    ["dbname=absent", /database "absent" does not exist/],
  ])("?%s", async ([query, outcome]) => expect(await outcomeOf(byAddress(query))).toMatch(outcome));
});

describe("a server with a certificate of a private authority", () => {
  beforeAll(() => {
    const signed = ["-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"];
    makeCertificate("ca", "School");
    makeCertificate("stranger", "Stranger");
    makeCertificate("server", "db", ...signed, "-addext", "subjectAltName=DNS:db.example");
    makeCertificate("right", "db", ...signed, "-addext", "subjectAltName=IP:127.0.0.1");
    makeCertificate("client", "eigenclass", ...signed);
  });

  const serve = (certificate, rule) =>
    server.reconfigure(["ssl = on", "ssl_ca_file = 'ca.crt'"], {
      "ca.crt": readFileSync(file("ca.crt"), "utf8"),
      "server.crt": readFileSync(file(`${certificate}.crt`), "utf8"),
      "server.key": readFileSync(file(`${certificate}.key`), "utf8"),
      "pg_hba.conf": `local all all trust\n${rule}\n`,
    });

  describe("for another name", () => {
    beforeAll(() => serve("server", "host all all 127.0.0.1/32 trust"));

    test.for([
      ["", /^TLS$/],
      ["sslmode=disable", /^plain$/],
      ["sslmode=allow", /^plain$/],
      ["sslmode=prefer", /^TLS$/],
      ["sslmode=require", /^TLS$/],
      ["sslmode=no-verify", /^TLS$/],
      ["sslmode=require&uselibpqcompat=true", /^TLS$/],
      ["sslmode=require&sslrootcert=FOLDER/ca.crt", /^TLS$/],
      ["sslmode=require&sslrootcert=FOLDER/stranger.crt", /certificate.*Check sslmode/],
      ["sslmode=require&sslrootcert=FOLDER/absent.crt", /absent.crt, cannot be read/],
      ["sslmode=verify-ca&sslrootcert=FOLDER/ca.crt", /^TLS$/],
      ["sslmode=verify-ca", /certificate.*Check sslmode/],
      ["sslmode=verify-full&sslrootcert=FOLDER/ca.crt", /does not match certificate/],
      ["sslrootcert=system", /certificate.*Check sslmode/],
      ["sslrootcert=system&sslmode=require", /too weak/],
      ["ssl=true", /certificate.*Check sslmode/],
    ])("?%s", async ([query, outcome]) => expect(await outcomeOf(byAddress(query))).toMatch(outcome));

    test("the root certificate in the home folder counts, and so does PGSSLMODE", async () => {
      const home = scratchFolder();
      const folder = join(home, process.platform === "win32" ? "postgresql" : ".postgresql");
      mkdirSync(folder);
      copyFileSync(file("stranger.crt"), join(folder, "root.crt"));
      vi.stubEnv("PGSSLMODE", "require");
      expect(await outcomeOf(byAddress(""), home)).toContain("certificate");
    });
  });

  test("with the right name, and a client certificate demanded", async () => {
    serve("right", "hostssl all all 127.0.0.1/32 cert");
    const client = "sslcert=FOLDER/client.crt&sslkey=FOLDER/client.key";
    expect(await outcomeOf(byAddress(`sslmode=verify-full&sslrootcert=FOLDER/ca.crt&${client}`))).toBe("TLS");
    expect(await outcomeOf(byAddress(`sslmode=allow&${client}`))).toBe("TLS");
    expect(await outcomeOf(byAddress("sslmode=prefer"))).toContain("requires a valid client certificate");
  });

  test("prefer follows a server that stops taking TLS", async () => {
    serve("right", "hostssl all all 127.0.0.1/32 trust");
    const store = await open(byAddress("sslmode=prefer"));
    expect(await transportOf(store)).toBe("TLS");
    serve("right", "hostnossl all all 127.0.0.1/32 trust");
    await expect.poll(() => transportOf(store), { timeout: 30_000 }).toBe("plain");
  });
});

describe.skipIf(process.platform === "win32")("a socket", () => {
  beforeAll(() => server.reconfigure([`unix_socket_directories = '${server.folder}'`]));

  test.for([
    "postgresql:///postgres?host=FOLDER&port=PORT&user=eigenclass",
    "postgresql://eigenclass@/postgres?host=FOLDER&port=PORT",
    "postgresql://eigenclass:secret@:PORT/postgres?host=FOLDER",
    "postgresql://eigenclass@localhost:PORT/postgres?host=FOLDER",
    "postgresql://eigenclass@ENCODED:PORT/postgres?sslmode=require",
    "postgresql://eigenclass@/postgres?host=FOLDER/absent,FOLDER&port=PORT&target_session_attrs=read-write",
  ])("%s", async (url) => expect(await outcomeOf(url)).toBe("socket"));

  test("that is not there is named", async () => {
    expect(await outcomeOf("postgresql:///postgres?host=FOLDER/absent")).toContain(`PostgreSQL at ${file("absent")}`);
  });
});
