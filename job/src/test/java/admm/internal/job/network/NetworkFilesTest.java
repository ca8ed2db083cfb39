package admm.internal.job.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.core.network.Topology;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFilesTest {
    private static final OptionalDouble NO_RANGE = OptionalDouble.empty();

    /** Each is the path 1 – 2 – 3. */
    static final Map<String, String> SAMPLES = new TreeMap<>(Map.of(
            "a.txt", "# a path\n1 2\n2\t3 # the last\n",
            "a.csv", "Id,Source,Target,Weight\n7,1,2,0.5\n8,2,3,\n",
            "a.mtx", "%%MatrixMarket matrix coordinate real general\n% note\n3 3 3\n1 2 4\n2 3 1\n1 3 0\n",
            "a.dot",
                    "strict graph g {\n node [label=\"\\N\"];\n 1:p -- \"2\" [a=b, c=\"}\"] /* 1 -- 3 */\n 2 -- 3;\n}\n",
            "a.gml", """
                    Creator "x"
                    graph [
                      node [ id 1 label "A &amp; B" x 1.5E+3 graphics [ id 9 ] ]
                      node [ id "2" ]
                      edge [ source 1 target 2 weight "heavy" ]
                      edge [ source 2 target 3 ]
                      node [ id 3 path "C:\\users" ]
                    ]
                    """,
            "a.graphml", """
                    <?xml version="1.0"?>
                    <!DOCTYPE graphml SYSTEM "absent.dtd">
                    <graphml><key id="d" for="node" attr.name="label"/><graph edgedefault="undirected">
                      <node id="1"><data key="d">A &amp; B</data></node>
                      <edge source="1" target="2"/><edge source="2" target="3"/>
                      <node id="2"/><node id="3"/>
                    </graph></graphml>
                    """));

    @TempDir
    Path folder;

    private NetworkFiles.Imported read(String name, String text, OptionalDouble range) throws IOException {
        return NetworkFiles.read(Files.writeString(folder.resolve(name), text), range);
    }

    static String links(NetworkFiles.Imported imported) {
        List<String> ids = imported.graph().ids();
        return Arrays.stream(imported.graph().links())
                .map(link -> ids.get(link[0]) + "-" + ids.get(link[1]))
                .collect(Collectors.joining(" "));
    }

    @Test
    void readsEveryFormatByItsContentAndInEveryEncoding() throws IOException {
        for (String text : SAMPLES.values()) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream gzip = new GZIPOutputStream(packed)) {
                gzip.write(text.getBytes(StandardCharsets.UTF_8));
            }
            for (byte[] bytes : List.of(
                    text.strip().getBytes(StandardCharsets.UTF_8),
                    ("\uFEFF\n" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                    text.getBytes(StandardCharsets.UTF_16),
                    packed.toByteArray())) {
                assertThat(links(NetworkFiles.read(Files.write(folder.resolve("net"), bytes), NO_RANGE)))
                        .as(text)
                        .isEqualTo("1-2 2-3");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2\n\n2, 3,\n",
                "My network\nleft;right\n1;2\n2;3",
                ",u,v\n0,1,2\n1,2,3",
                "1E+00 2.0e+00\n2.0 3.0",
                "1 2 {'weight': 4}\n2 3 {}",
                "\"from\"|\"to\"\n\"1\"|\"2\"\n\"2\"|\"3\""
            })
    void readsEdgeListsAsPeopleWriteThem(String text) throws IOException {
        assertThat(links(read("net.txt", text, NO_RANGE))).isEqualTo("1-2 2-3");
    }

    @Test
    void keepsLabelsAndNamesWithSpaces() throws IOException {
        for (String name : List.of("a.gml", "a.graphml")) {
            assertThat(read(name, SAMPLES.get(name), NO_RANGE).graph().labels()).containsExactly("A & B", "", "");
        }
        assertThat(read("n.tsv", "New York\tBoston\nBoston\tSão Paulo\n", NO_RANGE)
                        .graph()
                        .ids())
                .containsExactly("New York", "Boston", "São Paulo");
    }

    @Test
    void linksEveryNodeOfADotGroupEvenIfItWasDeclaredBefore() throws IOException {
        assertThat(links(read("n.dot", "digraph { b; a -> {b, 東京} }", NO_RANGE)))
                .isEqualTo("a-b a-東京");
    }

    @Test
    void saysWhatItDropped() throws IOException {
        assertThat(read("n.txt", "1 2\n2 1\n1 2\n3 3\n2 3\n", NO_RANGE).notes())
                .containsExactly("n.txt: 2 repeated links count once.", "n.txt: 1 self-loop is dropped.");
        assertThat(read("n.txt", "José Oslo\nJose\u0301 OSLO\nNA Oslo", NO_RANGE)
                        .notes())
                .containsExactly("n.txt: 'Oslo' and 'OSLO' are two nodes.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 0 0\n2 3 4\n3 6 8",
                "0,0\n3,4\n6,8",
                "y;name;x\n0,0;1;0\n4;2;3,0\n8;3;6",
                "1 0 0 0\n2 0 0 5\n3 0 0 10"
            })
    void linksTheNodesWithinRange(String text) throws IOException {
        assertThat(links(read("n.txt", text, OptionalDouble.of(5)))).isEqualTo("1-2 2-3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n.txt     | 1 2~3~3 4                                           | line 2: this is not a link
            n.txt     | 1 2~2 3 4 5                                         | line 2: there are 4 fields
            n.txt     | 1 21.5 23~2 24.5 20                                 | set network.radius
            n.csv     | 1,2~NaN,3                                           | line 2: 'NaN' stands where
            n.csv     | 1,2~#REF!,3                                         | line 2: '#REF!' stands where
            n.mtx     | 3 3 2~1 2                                           | line 1: 2 entries are announced
            n.gml     | graph [~node [ id 1 ]~edge [ source 1 ] ]           | line 3: an edge has no target
            n.gml     | graph [~node [ id 1 ]~node [ id 1 ] ]               | line 3: a second node has the id
            n.gml     | graph [ node [ id 1 ] ]~edge [ source 1 target 1 ]  | line 2: this edge is not directly inside
            n.gml     | graph [~node [ id 1 ]                               | line 1: the bracket that opens here
            n.dot     | graph {~a -- b~b -- ;~}                             | line 3: something is missing
            n.dot     | graph { a -- b }~b -- c                             | line 2: there is more after
            n.dot     | graph {~leaf-1 -- leaf-2 }                          | line 2: 'leaf-1' is out of place
            n.graphml | <graphml>~<edge source="a" target="b"/></graphml>   | line 2: a link names the node 'a'
            n.graphml | <graphml>~<graph>~</graphml>                        | line 3: The end-tag
            n.json    | {"nodes": []}                                       | a format that admm does not read
            """)
    void namesTheLineOfAFault(String name, String text, String message) {
        assertThatThrownBy(() -> read(name, text.replace('~', '\n'), NO_RANGE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void neverResolvesAnEntity() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String text = "<!DOCTYPE graphml [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>\n<graphml>&e;</graphml>";
        assertThatThrownBy(() -> read("n.graphml", text, NO_RANGE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 1: the entity 'e' is declared");
    }

    @Test
    void refusesEndlessNesting() {
        assertThatThrownBy(() -> read("n.dot", "graph " + "{".repeat(100_000), NO_RANGE))
                .hasMessageContaining("nest");
        assertThatThrownBy(() -> read("n.gml", "graph [" + "a [".repeat(100_000), NO_RANGE))
                .hasMessageContaining("nest");
    }

    @Test
    @Timeout(120)
    void aDamagedFileIsReadOrRefusedWithItsPlace() throws IOException {
        Random random = new Random(1);
        Map<String, String> samples = new TreeMap<>(SAMPLES);
        samples.put("xy.txt", "id,x,y\na,0,0\nb,1.5,0\nc,3,1e0\n");
        int refused = 0;
        for (Map.Entry<String, String> sample : samples.entrySet()) {
            OptionalDouble range = sample.getKey().equals("xy.txt") ? OptionalDouble.of(2) : NO_RANGE;
            for (int trial = 0; trial < 400; trial++) {
                String text = damaged(sample.getValue(), random);
                try {
                    Topology.Graph graph = read(sample.getKey(), text, range).graph();
                    assertThat(List.of(graph.links())).as(text).allMatch(link -> link[0] != link[1]);
                    assertThat(graph.ids()).as(text).doesNotHaveDuplicates();
                } catch (BadInputException e) {
                    refused++;
                    assertThat(e.getMessage())
                            .as(text)
                            .containsPattern(sample.getKey() + "(, line \\d+: | (has|is|lists) )")
                            .doesNotContain("Exception", "java.");
                }
            }
        }
        assertThat(refused).isBetween(1000, 2600);
    }

    private static String damaged(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int faults = 1 + random.nextInt(3); faults > 0 && !damaged.isEmpty(); faults--) {
            int at = random.nextInt(damaged.length());
            int end = Math.min(damaged.length(), at + 1 + random.nextInt(12));
            switch (random.nextInt(4)) {
                case 0 -> damaged.setLength(at);
                case 1 -> damaged.delete(at, end);
                case 2 -> damaged.insert(at, damaged.substring(at, end));
                default -> damaged.setCharAt(at, "[]{}<>\"&#,;\\-=\n 9é".charAt(random.nextInt(18)));
            }
        }
        return damaged.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"u,v", "site_a,site_b", "Router A,Router B", "Host1,Host2", "left,right,km"})
    void aHeaderAboveNamedNodesIsNoLink(String header) throws IOException {
        String weight = header.endsWith("km") ? ",4\n" : "\n";
        assertThat(links(read("a.csv", header + "\nOslo,Rome" + weight + "Rome,Bern" + weight, NO_RANGE)))
                .isEqualTo("Oslo-Rome Rome-Bern");
    }

    @ParameterizedTest
    @ValueSource(strings = {"u-v v-w", "site_a-site_b site_c-site_d", "Oslo-Rome Bern-Riga"})
    void aFirstLineOfNodesStaysALink(String links) throws IOException {
        assertThat(links(read("a.csv", links.replace(' ', '\n').replace('-', ','), NO_RANGE)))
                .isEqualTo(links);
    }
}
