package dev.codeloop.backend.store;

import dev.codeloop.backend.settings.Settings;
import dev.codeloop.shared.base.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.BucketAlreadyOwnedByYouException;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;

/**
 * A bucket on S3 or a compatible server. Only the configured credentials are used, so no metadata service is queried.
 */
final class S3Blobs implements Blobs {
    private final S3Client client;
    private final String bucket;

    S3Blobs(Settings.S3 settings) {
        var builder = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .region(Region.of(settings.region()))
                .defaultsMode(software.amazon.awssdk.awscore.defaultsmode.DefaultsMode.STANDARD)
                // Not every compatible server knows the newer checksums.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .credentialsProvider(StaticCredentialsProvider.create(
                        AwsBasicCredentials.create(settings.accessKey(), settings.secretKey())));
        if (settings.endpoint() != null)
            builder.endpointOverride(URI.create(settings.endpoint())).forcePathStyle(true);
        this.client = builder.build();
        this.bucket = settings.bucket();
        try {
            requireBucket();
        } catch (SdkException e) {
            client.close();
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "could not open the bucket " + bucket + ": " + e.getMessage(),
                    "check the S3_ variables, and that the server is up");
        }
    }

    private void requireBucket() {
        try {
            client.headBucket(request -> request.bucket(bucket));
        } catch (NoSuchBucketException absent) {
            try {
                client.createBucket(request -> request.bucket(bucket));
            } catch (BucketAlreadyOwnedByYouException e) {
                // Another replica created it first.
            }
        }
    }

    @Override
    public void put(String key, Path content) throws IOException {
        call(() -> client.putObject(request -> request.bucket(bucket).key(key), content));
    }

    @Override
    public InputStream get(String key) throws IOException {
        return call(() -> client.getObject(request -> request.bucket(bucket).key(key)));
    }

    @Override
    public void delete(String key) throws IOException {
        call(() -> client.deleteObject(request -> request.bucket(bucket).key(key)));
    }

    private static <T> T call(Supplier<T> request) throws IOException {
        try {
            return request.get();
        } catch (SdkException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        client.close();
    }
}
