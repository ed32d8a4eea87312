package org.beambench.record.mlflow;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.mlflow_project.google.protobuf.InvalidProtocolBufferException;
import org.mlflow_project.google.protobuf.Message;
import org.mlflow_project.google.protobuf.MessageOrBuilder;
import org.mlflow_project.google.protobuf.util.JsonFormat;

/**
 * Makes calls to a server, each once, with a deadline and with faults in plain words.
 *
 * <p>The messages are those of MLflow's Java client. Its own connection is not used: that has no deadline, workspace,
 * proxy or private certificate, it follows a redirect with the login, and it would repeat a failed create at once.
 */
final class Transport implements AutoCloseable {
    static final int MAX_DOWNLOAD_BYTES = 1 << 29;
    private static final int SLOWEST_BYTES_A_SECOND = 50_000;
    private static final long MAX_RETRY_AFTER_SECONDS = 300;

    private final ServerAddress address;
    private final TimingGate gate = new TimingGate();
    private final ExecutorService threads = Executors.newCachedThreadPool(Transport::daemon);

    Transport(ServerAddress address) {
        this.address = address;
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "beambench-mlflow");
        thread.setDaemon(true);
        return thread;
    }

    TimingGate gate() {
        return gate;
    }

    /** Posts a message to a route of the tracking API, and reads the answer into a builder. */
    <B extends Message.Builder> B call(String route, MessageOrBuilder request, B answer) {
        try {
            byte[] body = JsonFormat.printer()
                    .preservingProtoFieldNames()
                    .omittingInsignificantWhitespace()
                    .print(request)
                    .getBytes(StandardCharsets.UTF_8);
            JsonFormat.parser()
                    .ignoringUnknownFields()
                    .merge(new String(http("POST", "api/2.0/mlflow/" + route, body), StandardCharsets.UTF_8), answer);
            return answer;
        } catch (InvalidProtocolBufferException e) {
            throw failure(
                    MlflowException.Kind.REFUSED, "does not answer like an MLflow server; check the tracking URI");
        }
    }

    /** Sends one request, and returns the reply's body. */
    byte[] http(String method, String route, byte[] body) {
        Duration deadline = method.equals("GET")
                ? address.deadline().multipliedBy(6)
                : address.deadline().plusSeconds(body.length / SLOWEST_BYTES_A_SECOND);
        try {
            return gate.pass(() -> {
                Future<byte[]> pending = threads.submit(() -> exchange(method, route, body, deadline));
                try {
                    return pending.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
                } finally {
                    pending.cancel(true);
                }
            });
        } catch (TimeoutException e) {
            throw failure(
                    MlflowException.Kind.TRANSIENT,
                    "did not answer within " + deadline.toSeconds() + " s"
                            + address.network().route());
        } catch (ExecutionException e) {
            throw explain(Objects.requireNonNullElse(e.getCause(), e));
        } catch (Exception e) {
            throw new CancellationException("interrupted");
        }
    }

    private byte[] exchange(String method, String route, byte[] body, Duration deadline) throws IOException {
        HttpURLConnection connection =
                address.network().open(URI.create(address.url() + "/" + route).toURL());
        // These only free the thread, once the caller has given up.
        connection.setConnectTimeout((int) deadline.plusSeconds(1).toMillis());
        connection.setReadTimeout(connection.getConnectTimeout());
        connection.setRequestMethod(method);
        connection.setRequestProperty("Accept", "*/*");
        address.authorization().ifPresent(header -> connection.setRequestProperty("Authorization", header));
        address.workspace().ifPresent(name -> connection.setRequestProperty("X-MLFLOW-WORKSPACE", name));
        if (!method.equals("GET")) {
            connection.setRequestProperty(
                    "Content-Type",
                    route.startsWith("api/2.0/mlflow/") ? "application/json" : "application/octet-stream");
            connection.setDoOutput(true);
            // A streamed request is never repeated behind our back.
            connection.setFixedLengthStreamingMode(body.length);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
        }
        int status = connection.getResponseCode();
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            byte[] reply = in == null ? new byte[0] : in.readNBytes(MAX_DOWNLOAD_BYTES);
            long promised = connection.getContentLengthLong();
            if (status / 100 != 2) {
                MlflowException fault = explain(status, new String(reply, StandardCharsets.UTF_8), connection);
                throw new MlflowException(
                        fault.kind(), String.valueOf(fault.getMessage()), status, retryAfter(connection));
            } else if (reply.length < Math.min(promised, MAX_DOWNLOAD_BYTES)) {
                throw new EOFException();
            }
            return reply;
        }
    }

    /** The header holds seconds or a date. */
    private static Duration retryAfter(HttpURLConnection connection) {
        long seconds = connection.getHeaderFieldLong("Retry-After", -1);
        if (seconds < 0) {
            seconds = (connection.getHeaderFieldDate("Retry-After", 0) - System.currentTimeMillis()) / 1000 + 1;
        }
        return Duration.ofSeconds(Math.max(0, Math.min(MAX_RETRY_AFTER_SECONDS, seconds)));
    }

    private MlflowException explain(Throwable fault) {
        if (fault instanceof MlflowException ours) {
            return ours;
        }
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof java.security.cert.CertificateException) {
                return failure(
                        MlflowException.Kind.REFUSED,
                        "has a certificate that is not trusted, or is for another name; name its authority's"
                                + " PEM file in "
                                + Network.CERTIFICATE);
            }
        }
        return failure(
                MlflowException.Kind.TRANSIENT,
                "cannot be reached" + address.network().route());
    }

    private MlflowException explain(int status, String body, HttpURLConnection connection) {
        String words = address.scrub(body).replaceAll("<[^>]*>|\\s+", " ").strip();
        String said =
                " (" + status + (words.isEmpty() ? "" : ": " + words.substring(0, Math.min(160, words.length()))) + ")";
        if (status / 100 == 3) {
            String target = address.scrub(String.valueOf(connection.getHeaderField("Location")))
                    .replaceFirst("(?s)[?#].*", "");
            return failure(
                    MlflowException.Kind.REFUSED,
                    "redirects to " + target + " (" + status
                            + "), which was not followed; if that is the server, give it as the tracking URI");
        } else if (status == 401) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    (address.authorization().isEmpty() ? "needs a login" : "refused the login")
                            + " (401); set MLFLOW_TRACKING_TOKEN, or MLFLOW_TRACKING_USERNAME and"
                            + " MLFLOW_TRACKING_PASSWORD");
        } else if (status == 407) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    "is behind a proxy that needs a login (407); put it into the proxy's address");
        } else if (status == 403 && body.contains("Invalid Host")) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    "forbids this" + said + "; add this host name and port to its --allowed-hosts");
        } else if (status == 403) {
            return failure(MlflowException.Kind.REJECTED, "forbids this" + said);
        } else if (status >= 500 || status == 408 || status == 429) {
            return failure(MlflowException.Kind.TRANSIENT, "failed" + said);
        } else if (!body.contains("error_code") && status != 413) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    "does not answer like an MLflow server" + said + "; check the tracking URI");
        }
        return failure(MlflowException.Kind.REJECTED, "rejected a request" + said);
    }

    private MlflowException failure(MlflowException.Kind kind, String what) {
        return new MlflowException(kind, "MLflow at " + address.url() + " " + what);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
