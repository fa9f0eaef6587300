package io.lagwise.ingest.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes a cell of each key of a JSON object. Nested keys are joined by dots; a line that is no object has one cell. */
public final class JsonSplitter implements Splitter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    JsonSplitter(List<String> known) {
        known.forEach(this::position);
    }

    /** The known keys, then those met since. It grows as lines are split. */
    public List<String> names() {
        return names;
    }

    @Override
    public Quotes split(byte[] line, int from, int to, Cells cells) {
        Collections.fill(texts, "");
        try (JsonParser parser = JSON.createParser(cells.decode(line, from, to))) {
            JsonToken first = parser.nextToken();
            if (first == JsonToken.START_OBJECT) {
                readObject(parser, "");
            }
            boolean whole = first == null || (first == JsonToken.START_OBJECT && nothingFollows(parser));
            cells.set(whole ? texts : List.of());
            return whole ? Quotes.CLOSED : Quotes.BROKEN;
        } catch (IOException e) {
            cells.set(List.of());
            return Quotes.BROKEN;
        }
    }

    /** A comma may follow, as in an array that is written one object a line. */
    private static boolean nothingFollows(JsonParser parser) throws IOException {
        StringWriter rest = new StringWriter();
        parser.releaseBuffered(rest);
        return rest.toString().isBlank() || rest.toString().strip().equals(",");
    }

    private void readObject(JsonParser parser, String prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                readObject(parser, name + ".");
                continue;
            }
            String text = token == JsonToken.START_ARRAY ? "[...]" : parser.getText();
            parser.skipChildren();
            int position = position(name);
            texts.set(
                    position,
                    token == JsonToken.VALUE_NULL
                            ? ""
                            : token == JsonToken.VALUE_NUMBER_FLOAT ? NumberText.unmistakable(text) : text);
        }
    }

    private int position(String name) {
        return positions.computeIfAbsent(name, key -> {
            names.add(key);
            texts.add("");
            return names.size() - 1;
        });
    }
}
