package dev.codeloop.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.NeedsServer;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a server of format version 1 kept: two accounts, a key, a repository with a member, a run with its files, and usage. */
class ReleasedDatabaseTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/format-1");

    @TempDir
    Path folder;

    @Test
    void theEmbeddedDatabaseOpensWhole() {
        assertOpensWhole(TestProject.at(folder).copy(RELEASED.resolve("embedded")), Map.of());
    }

    @Test
    @NeedsServer
    void postgresOpensWhole() throws SQLException {
        var url = Services.fresh().get("DATABASE_URL");
        var data = TestProject.at(folder).copy(RELEASED.resolve("postgresql"));
        try (var connection = DriverManager.getConnection(url);
                var statement = connection.createStatement()) {
            statement.execute(data.read("dump.sql"));
        }

        assertOpensWhole(data, Map.of("DATABASE_URL", url));
    }

    private static void assertOpensWhole(TestProject data, Map<String, String> services) {
        try (var rig = new Rig(services, Map.of("CODELOOP_DATA_DIR", data.root().toString()))) {
            var key = data.read("key.txt").strip();
            var member = rig.send(
                            "POST /v1/auth/login",
                            null,
                            Map.of("email", "member@example.invalid", "password", Rig.PASSWORD))
                    .expect(200)
                    .at("/token");
            var listed = rig.send("GET /v1/runs?repository=acme/cart", key).expect(200);
            var id = listed.at("/runs/0/run_id");

            assertThat(listed.at("/runs/0/score")).isEqualTo("100");
            assertThat(rig.send("GET /v1/repos/acme/cart", member).expect(200).at("/owner"))
                    .isEqualTo("owner@example.invalid");
            assertThat(rig.send("GET /v1/runs/acme/cart/" + id + "/files/logs/custom-test.log", member)
                            .expect(200)
                            .text())
                    .contains("ok 1 - adds up");
            assertThat(rig.send("GET /badge/acme/cart.svg", null).text()).contains("passed 100");
            assertThat(rig.send("GET /showcase/acme/cart", null).expect(200).text())
                    .contains("Gate passed");
            try (var database = rig.database()) {
                assertThat(database.list(String.class, "SELECT kind FROM usage_events"))
                        .containsExactlyInAnyOrder("verify", "gate_passed");
            }
        }
    }
}
