package io.lagwise.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;

/** A PostgreSQL server of the test's own, on loopback, which logs every statement. */
public final class Postgres implements AutoCloseable {
    public static final String PASSWORD = "open-sesame";

    private final Path programs;
    private final Path folder;
    private final int port = Child.freePorts(1).get(0);
    private final Child server;

    /** Its files go into a folder that others may then enter, since the server refuses to run as root. */
    public Postgres(Path work) throws IOException {
        Path releases = Path.of("/usr/lib/postgresql");
        programs = Folders.names(releases).stream()
                .map(release -> releases.resolve(release + "/bin"))
                .filter(bin -> Files.exists(bin.resolve("postgres")))
                .findFirst()
                .orElseThrow();
        folder = Files.createDirectory(work.resolve("postgres"));
        Files.writeString(folder.resolve("password"), PASSWORD);
        List<String> user = List.of();
        if (System.getProperty("user.name").equals("root")) {
            Files.setPosixFilePermissions(work, PosixFilePermissions.fromString("rwx--x--x"));
            Child.run(folder, Map.of(), "chown", "-R", "postgres", folder).succeeded();
            user = List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups");
        }
        Child.run(
                        folder,
                        Map.of("LC_ALL", "C.UTF-8"),
                        user,
                        programs.resolve("initdb"),
                        List.of("-D data -U reader -A scram-sha-256 --pwfile password --no-sync".split(" ")))
                .succeeded();
        server = Child.start(
                folder,
                Map.of("LC_ALL", "C.UTF-8"),
                user,
                programs.resolve("postgres"),
                "-p",
                port,
                List.of("-D data -h 127.0.0.1 -F -c unix_socket_directories= -c log_statement=all".split(" ")));
        server.await("PostgreSQL", () -> log().contains("ready to accept connections"));
    }

    public void execute(String sql) throws IOException {
        Child.run(
                        folder,
                        Map.of("PGPASSWORD", PASSWORD),
                        programs.resolve("psql"),
                        "-X",
                        "-h",
                        "127.0.0.1",
                        "-p",
                        port,
                        "-U",
                        "reader",
                        "-d",
                        "postgres",
                        "-c",
                        sql)
                .succeeded();
    }

    /** The options of spark-submit that make it a catalog, with the password in the URL. */
    public List<String> catalog(String name, String password) {
        String key = "spark.sql.catalog." + name;
        return List.of(
                "--conf", key + "=org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog",
                "--conf", key + ".driver=org.postgresql.Driver",
                "--conf", key + ".url=jdbc:postgresql://" + address(password));
    }

    /** The host, the database and the login, as a JDBC URL has them. */
    public String address(String password) {
        return "127.0.0.1:" + port + "/postgres?user=reader&password=" + password;
    }

    public String log() {
        return server.output();
    }

    @Override
    public void close() throws IOException {
        server.terminate();
        server.finish();
        server.close();
    }
}
