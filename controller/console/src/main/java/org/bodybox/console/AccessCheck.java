package org.bodybox.console;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/**
 * Keeps out other users of this machine, and other sites in this browser. The token leads every path and is no cookie,
 * because a browser sends its cookies to every port of a host.
 */
final class AccessCheck {
    private static final int TOKEN_BYTES = 16;
    private static final int LONGEST_ADDRESS = 4096;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String authority;
    private final Set<String> hosts;
    private final String prefix;

    AccessCheck(int port) {
        authority = "127.0.0.1:" + port;
        hosts = Set.of(authority, "localhost:" + port);
        byte[] token = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(token);
        prefix = "/" + HexFormat.of().formatHex(token) + "/";
    }

    URI address() {
        return URI.create("http://" + authority + prefix);
    }

    /** Gives the path that follows the token, not yet decoded. */
    String admit(HttpExchange exchange) throws Rejection {
        Headers headers = exchange.getRequestHeaders();
        List<String> host = headers.getOrDefault("Host", List.of());
        if (host.size() != 1 || !hosts.contains(host.get(0))) {
            throw new Rejection(Rejection.FORBIDDEN, "the console answers only at " + authority);
        }
        if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host.get(0))::equals)) {
            throw new Rejection(Rejection.FORBIDDEN, "the console takes no requests from another site");
        }
        if (exchange.getRequestURI().toString().length() > LONGEST_ADDRESS) {
            throw new Rejection(Rejection.TOO_LARGE, "the address is too long");
        }
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        String given = path.substring(0, Math.min(path.length(), prefix.length()));
        if (!MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), prefix.getBytes(StandardCharsets.UTF_8))) {
            throw new Rejection(Rejection.FORBIDDEN, "open the whole address that 'bodybox console' printed");
        }
        return path.substring(prefix.length());
    }
}
