package dev.lifefit.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.lifefit.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads YAML or JSON to a tree whose values are all text, as typed: {@code 007} and {@code no} keep their spelling. */
final class JobSyntax {
    static final int DEEPEST = 10;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JobSyntax() {}

    static ObjectNode parse(byte[] content, String name) {
        JsonFactory syntax = name.toLowerCase(Locale.ROOT).endsWith(".json") ? new JsonFactory() : new YAMLFactory();
        try (JsonParser parser = syntax.createParser(text(content))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InvalidInputException(
                        name + " is not a job file; it needs keys, starting with 'command: fit'");
            }
            ObjectNode job = object(parser, name, 1);
            if (parser.nextToken() != null) {
                throw new InvalidInputException(at(parser.currentLocation(), name) + "a second job starts; keep one");
            }
            return job;
        } catch (JsonProcessingException e) {
            String problem = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith(" "))
                    .reduce("bad syntax", (first, last) -> last);
            throw new InvalidInputException(
                    (e.getLocation() == null ? name + ": " : at(e.getLocation(), name)) + problem, e);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    private static String text(byte[] content) {
        boolean utf16 = content.length >= 2 && (content[0] & 0xfe) == 0xfe && (content[1] & 0xfe) == 0xfe;
        String text = new String(content, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static JsonNode value(JsonParser parser, String name, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw new InvalidInputException(
                    at(parser.currentLocation(), name) + "nested more than " + DEEPEST + " deep; flatten it");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw new InvalidInputException(at(parser.currentLocation(), name)
                    + "an alias is not supported; write the value out, in quotes if it starts with *");
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            return object(parser, name, depth);
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            ArrayNode items = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, name, depth + 1));
            }
            return items;
        }
        return parser.hasToken(JsonToken.VALUE_NULL) ? NODES.nullNode() : NODES.textNode(parser.getText());
    }

    private static ObjectNode object(JsonParser parser, String name, int depth) throws IOException {
        ObjectNode entries = NODES.objectNode();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            if (entries.has(key)) {
                throw new InvalidInputException(
                        at(parser.currentLocation(), name) + "'" + key + "' is given twice; keep one");
            }
            parser.nextToken();
            entries.set(key, value(parser, name, depth + 1));
        }
        return entries;
    }

    private static String at(JsonLocation location, String name) {
        return name + ", line " + location.getLineNr() + ": ";
    }
}
