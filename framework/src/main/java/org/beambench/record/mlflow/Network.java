package org.beambench.record.mlflow;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/** How a server is reached: through which proxy, and trusting which certificates. The variables are Python's. */
final class Network {
    static final String CERTIFICATE = "MLFLOW_TRACKING_SERVER_CERT_PATH";

    private final @Nullable SSLSocketFactory trust;
    private final @Nullable URL proxy;

    Network(URL server, Map<String, String> environment) {
        trust = ServerAddress.variable(environment, CERTIFICATE)
                .or(() -> ServerAddress.variable(environment, "REQUESTS_CA_BUNDLE"))
                .filter(path -> server.getProtocol().equals("https"))
                .map(path -> trusting(Path.of(path)))
                .orElse(null);
        proxy = inEitherCase(environment, server.getProtocol() + "_proxy")
                .or(() -> inEitherCase(environment, "all_proxy"))
                .filter(unused -> Stream.of(
                                inEitherCase(environment, "no_proxy").orElse("").split("[,\\s]+", -1))
                        .noneMatch(entry -> exempts(entry, server)))
                .map(Network::proxyAt)
                .orElse(null);
        if (proxy != null && proxy.getUserInfo() != null) {
            // By default Java withholds a basic login from a tunnel's proxy.
            System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        }
    }

    private static Optional<String> inEitherCase(Map<String, String> environment, String name) {
        return ServerAddress.variable(environment, name)
                .or(() -> ServerAddress.variable(environment, name.toUpperCase(Locale.ROOT)))
                .map(String::strip);
    }

    /** An entry is a star, a block of IPv4 addresses, or a host or domain with or without a port. */
    static boolean exempts(String entry, URL server) {
        String host = server.getHost().replaceAll("[\\[\\]]", "");
        String name = entry.toLowerCase(Locale.ROOT).replaceAll("^\\*?\\.|[\\[\\]]", "");
        String quad = "\\d{1,3}(\\.\\d{1,3}){3}";
        if (name.matches(quad + "/([12]?\\d|3[012])") && host.matches(quad)) {
            String[] block = name.split("/", -1);
            return (number(block[0]) ^ number(host)) >> (32 - Integer.parseInt(block[1])) == 0;
        }
        return name.equals("*")
                || (!name.isEmpty()
                        && Stream.of(host, host + ":" + port(server))
                                .anyMatch(own -> ("." + own).endsWith("." + name)));
    }

    private static long number(String address) {
        return Stream.of(address.split("\\.", -1))
                .mapToLong(Long::parseLong)
                .reduce(0, (sum, part) -> 256 * sum + part);
    }

    private static int port(URL url) {
        return url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    }

    /** The message does not repeat the address, which may hold a password. */
    private static URL proxyAt(String address) {
        return ServerAddress.locate(address.contains("://") ? address : "http://" + address)
                .filter(url -> url.getProtocol().equals("http"))
                .orElseThrow(
                        () -> new BadInputException("the proxy in HTTPS_PROXY, HTTP_PROXY or ALL_PROXY must look like"
                                + " http://host:3128; or list the server in NO_PROXY"));
    }

    /** Trusts just the certificates in a PEM file, or in a folder of them. */
    private static SSLSocketFactory trusting(Path path) {
        try (Stream<Path> files =
                Files.isDirectory(path) ? Files.list(path).filter(Files::isRegularFile) : Stream.of(path)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Path file : files.toList()) {
                Matcher block = Pattern.compile("(?s)-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----")
                        .matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
                while (block.find()) {
                    store.setCertificateEntry(
                            "c" + store.size(),
                            java.security.cert.CertificateFactory.getInstance("X.509")
                                    .generateCertificate(new ByteArrayInputStream(
                                            block.group().getBytes(StandardCharsets.ISO_8859_1))));
                }
            }
            if (store.size() == 0) {
                throw new BadInputException(path + " holds no certificate in PEM form; see " + CERTIFICATE);
            }
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managers.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException e) {
            throw BadInputException.forFile("read the certificate", path, e);
        } catch (GeneralSecurityException e) {
            throw new BadInputException("cannot use the certificate " + path + ": " + e.getMessage(), e);
        }
    }

    /** Says whether the connection goes through a proxy, for an error message. */
    String route() {
        return proxy == null
                ? ""
                : " through the proxy " + proxy.getHost() + ":" + port(proxy)
                        + "; if it needs none, list it in NO_PROXY";
    }

    /** A connection that follows no redirect, so that a login reaches only the server that the user named. */
    HttpURLConnection open(URL url) throws IOException {
        URL via = proxy;
        HttpURLConnection connection = (HttpURLConnection)
                (via == null
                        ? url.openConnection()
                        : url.openConnection(new java.net.Proxy(
                                java.net.Proxy.Type.HTTP,
                                InetSocketAddress.createUnresolved(via.getHost(), port(via)))));
        connection.setInstanceFollowRedirects(false);
        if (trust != null && connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(trust);
        }
        if (via != null && via.getUserInfo() != null) {
            logIn(connection, ServerAddress.decode(via.getUserInfo()));
        }
        return connection;
    }

    /** In a tunnel a header would reach the server and not the proxy, so there Java must be asked for the login. */
    private static void logIn(HttpURLConnection connection, String login) {
        if (!(connection instanceof HttpsURLConnection)) {
            connection.setRequestProperty(
                    "Proxy-Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
            return;
        }
        String[] parts = login.split(":", 2);
        connection.setAuthenticator(new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY
                        ? new PasswordAuthentication(parts[0], (parts.length < 2 ? "" : parts[1]).toCharArray())
                        : null;
            }
        });
    }
}
