package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An S3 server of the test's own, on loopback: SeaweedFS's {@code weed} from the PATH, with one bucket. */
public final class ObjectStore implements AutoCloseable {
    public static final String BUCKET = "s3a://river";
    public static final String SECRET = "-open-sesame";

    /** The test itself goes unsigned. */
    private static final String USERS = """
            {"identities": [
              {"name": "anonymous", "actions": ["Admin", "Read", "Write", "List"]},
              {"name": "reader", "actions": ["Read", "List"],
               "credentials": [{"accessKey": "reader", "secretKey": "reader%1$s"}]},
              {"name": "writer", "actions": ["Read", "Write", "List"],
               "credentials": [{"accessKey": "writer", "secretKey": "writer%1$s"}]}]}
            """.formatted(SECRET);

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String endpoint;
    private final Child server;

    public ObjectStore(Path work) throws IOException {
        Path folder = Files.createDirectory(work.resolve("store"));
        Files.writeString(folder.resolve("users.json"), USERS);
        List<Integer> free = Child.freePorts(8);
        List<String> ports = new ArrayList<>();
        for (String part : List.of("s3", "master", "volume", "filer")) {
            ports.add("-" + part + ".port=" + free.get(ports.size()));
            ports.add("-" + part + ".port.grpc=" + free.get(ports.size()));
        }
        endpoint = "http://127.0.0.1:" + free.get(0);
        server = Child.start(folder, Map.of(), "weed", "server", ports, List.of("""
                -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -master.peers=none -dir=.
                -master.volumeSizeLimitMB=64 -volume.max=32 -volume.minFreeSpace=10MiB -volume.preStopSeconds=0
                -filer.localSocket=filer.sock -s3 -s3.config=users.json -s3.localSocket=s3.sock -s3.iam=false -s3.port.iceberg=0
                """.split("\\s+")));
        server.await("the S3 server", () -> server.output().contains("Start Seaweed S3 API Server"));
        server.await("its bucket", () -> {
            try {
                return send("PUT", "", new byte[0]).statusCode() == 200;
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    /** Everything is spelled out, so that the client asks no other address for a region or for credentials. */
    public List<String> settings(String user) {
        return Stream.of(
                        "endpoint=" + endpoint,
                        "endpoint.region=us-east-1",
                        "cross.region.access.enabled=false",
                        "path.style.access=true",
                        "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "access.key=" + user,
                        "secret.key=" + user + SECRET)
                .flatMap(setting -> Stream.of("--conf", "spark.hadoop.fs.s3a." + setting))
                .toList();
    }

    private HttpResponse<byte[]> send(String method, String path, byte[] body) throws IOException {
        try {
            return client.send(
                    HttpRequest.newBuilder(URI.create(endpoint + "/river" + path))
                            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                            .build(),
                    HttpResponse.BodyHandlers.ofByteArray());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private byte[] get(String path) throws IOException {
        HttpResponse<byte[]> response = send("GET", path, new byte[0]);
        assertThat(response.statusCode()).as(path).isEqualTo(200);
        return response.body();
    }

    public void put(String key, Path file) throws IOException {
        assertThat(send("PUT", "/" + key, Files.readAllBytes(file)).statusCode())
                .as(server.output())
                .isEqualTo(200);
    }

    /** Copies the objects under a prefix into a new folder. */
    public Path download(String prefix, Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, "download");
        String listing =
                new String(get("?list-type=2&prefix=" + prefix + "/"), java.nio.charset.StandardCharsets.UTF_8);
        for (String key : Pattern.compile("<Key>([^<]*[^/])</Key>")
                .matcher(listing)
                .results()
                .map(found -> found.group(1))
                .toList()) {
            Path file = folder.resolve(key.substring(prefix.length() + 1));
            Files.createDirectories(file.getParent());
            Files.write(file, get("/" + key));
        }
        return folder;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
