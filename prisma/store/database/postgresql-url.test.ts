import fc from "fast-check";
import { expect, test } from "vitest";
import { describePostgresqlUrl, parsePostgresqlUrl } from "./postgresql-url";

const at = (host, port = 5432) => ({ host, port });

test.for([
  ["postgresql://", [at("")], {}],
  ["postgres://ann:s%40fe@db:5433/ruby", [at("db", 5433)], { user: "ann", password: "s@fe", dbname: "ruby" }],
  ["postgresql://ann:50%#1@db/ruby", [at("db")], { password: "50%#1" }],
  ["postgresql://[2001:db8::7]:5433/ruby", [at("2001:db8::7", 5433)], {}],
  ["postgresql:///ruby?host=/run/a+b&port=5433&user=ann", [at("/run/a+b", 5433)], { user: "ann" }],
  ["postgresql://ann@/ruby?host=/run/pg", [at("/run/pg")], { user: "ann", dbname: "ruby" }],
  ["postgresql://ann@:5433/ruby?host=/run/pg", [at("/run/pg", 5433)], {}],
  ["postgresql://%2Frun%2FMy%20Pg/ruby", [at("/run/My Pg")], {}],
  ["postgresql://localhost/ruby?host=/run/pg&dbname=other", [at("/run/pg")], { dbname: "other" }],
  ["postgresql://one:5433,two/ruby", [at("one", 5433), at("two")], {}],
  ["postgresql://db?options=-c%20a%3D1+-c+b=2&user=a@b", [at("db")], { options: "-c a=1 -c b=2", user: "a@b" }],
])("reads %s", ([url, servers, parameters]) => {
  expect(parsePostgresqlUrl(url, {})).toMatchObject({ servers, parameters });
});

test("the environment gives what the URL leaves out", () => {
  const env = { PGHOST: "/run/pg", PGPORT: "5433", PGUSER: "ben", PGSSLMODE: "require" };
  expect(parsePostgresqlUrl("postgresql://ann@/ruby", env)).toMatchObject({
    servers: [at("/run/pg", 5433)],
    parameters: { user: "ann", sslmode: "require" },
  });
});

test.for(["mysql://db/a", "postgresql://ann:hun/ter@db/a", "postgresql://db:99999/a", "postgresql://a,b,c?port=1,2"])(
  "refuses %s",
  (url) => expect(() => parsePostgresqlUrl(url, {})).toThrow("DATABASE_URL is not of the form"),
);

test("any encoded password is read back, and never described", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", minLength: 1 }), (password) => {
      const url = `postgresql://ann:${encodeURIComponent(password)}@db:5433/ruby`;
      expect(parsePostgresqlUrl(url, {}).parameters.password).toBe(password);
      expect(describePostgresqlUrl(url)).toBe("PostgreSQL at db:5433/ruby");
    }),
    { seed: 1 },
  );
});
