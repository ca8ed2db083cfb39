package admm.internal.job.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file gives the network that its writer meant, or none. In the tables, ~ ends a line. */
class NetworkFormsTest {
    @TempDir
    Path folder;

    private String links(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text.replace('~', '\n'));
        return NetworkFilesTest.links(NetworkFiles.read(file, OptionalDouble.empty()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (0, 0) (0, 1) {}~(0, 1) (2, 1) {}                    | (0, 0)-(0, 1) (0, 1)-(2, 1)
            ('a', (1, 2)),(3,),0.5~(3,),(4,),2                   | ('a', (1, 2))-(3,) (3,)-(4,)
            a b {'w': 1, 'by': "O'Hara"}~b c {'w': 2, 'x': {}}   | a-b b-c
            New York,Rome,{'w': 1, 'k': 2}~Rome,Bern,{}          | New York-Rome Rome-Bern
            0,0 0,1 {}~0,1 1,1 {}                                | 0,0-0,1 0,1-1,1
            a b 0,5~b c 1,5                                      | a-b b-c
            a b rail~b c road~c a rail                           | a-b b-c c-a
            a,b,rail~b,c,road~c,d,rail                           | a-b b-c c-d
            a,b,e1~b,c,e2                                        | a-b b-c
            1 2 3~2 3 1~3 4 1~4 5 1~5 6 3~6 1 3                  | 1-2 2-3 3-4 4-5 5-6 6-1
            1 2 red~2 3 blue                                     | 1-2 2-3
            1 2 1~2 3 1~3 1 1                                    | 1-2 2-3 3-1
            0 1 2~1 2 3~2 0 1                                    | 0-1 1-2 2-0
            1 2 7 10~2 3 8 11~3 4 9 12~4 1 5 13                  | 1-2 2-3 3-4 4-1
            node1 node2~node2 node3                              | node1-node2 node2-node3
            a start~start end~end b                              | a-start start-end end-b
            from_id to_id~start end~end b                        | start-end end-b
            source target w~1 2 3~2 3 1~3 1 2                    | 1-2 2-3 3-1
            source target~3 2~1 2~1 3                            | 3-2 1-2 1-3
            source target kind~a b road~b c rail                 | a-b b-c
            `#a.py~# GMT Mon Jan  5~# ~0 1 2~1 2 3~2 3 0~3 0 1`  | 0-1 0-2 1-2 1-3 2-3 3-0
            `#a.py~# GMT Mon Jan  5~# ~a b 2~c {}~d {}~c 0~d 0`  | a b-c a b-d
            `#a.py~# GMT Mon Jan  5~# ~a,b b,c~b b~c`            | a-b b a-c
            a: b c~b: a~c:                                       | a-b a-c
            0,1,1~1,0,0~1,0,0                                    | 1-2 1-3
            0.0e+00 2.5e-01 0.0e+00~2.5e-01 0 3~0 3 0            | 1-2 2-3
            1 -1 0~-1 2 -1~0 -1 1                                | 1-2 2-3
            0 5 7 9~5 0 0 2~7 0 0 0~9 2 0 0                      | 1-2 1-3 1-4 2-4
            ,start,end,x~start,0,1,0~end,1,0,1~x,0,1,0           | start-end end-x
            ,a,b~a,0,1~b,1,0                                     | a-b
            ,0,1,2~0,0,0,1~1,0,0,1~2,1,1,0                       | 0-2 1-2
            0,1,2~0,0,1~0,0,1~1,1,0                              | 0-2 1-2
            "V1" "V2" "V3"~"1" 0 0 1~"2" 0 0 1~"3" 1 1 0         | V1-V3 V2-V3
            a 0 0 1~b 0 0 1~c 1 1 0                              | a-c b-c
            Links~site;a;b;c~a;;1;~b;;;0,5~c;;;                  | a-b b-c
            graph { a -- c, d; a, b -- e }                       | a-c a-d a-e b-e
            graph { subgraph s {a} subgraph s {b} x -- subgraph s {c} }  | x-a x-b x-c
            graph { subgraph s {a} subgraph t { x -- subgraph s {c} } }  | x-c
            graph { k = v; "a" + "b":p:n -- { c -- {d} } [w=1][x=2] }    | c-d ab-c ab-d
            """)
    void readsTheNetworkThatIsMeant(String text, String expected) throws IOException {
        assertThat(links("n.txt", text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 2 3~2 3 1~3 1 2                         | may be an adjacency matrix
            ,a,b,c~a,0,5,-1~b,5,0,2~c,-1,2,0          | a negative one may stand for no link
            0 1 0~0 0 1~1 0 0                         | may be an adjacency matrix
            0 1 0 1~1 0 1 0~0 1 0 1                   | may be an adjacency matrix
            0 2 0 1~2 0 NA 0~0 NA 0 3~1 0 3 0         | may be an adjacency matrix
            0 1 2 3~1 0 1 0~2 1 0 1~3 0 1 0           | may be an adjacency matrix
            ,a,b,c~b,0,1,0~a,1,0,1~c,0,1,0            | may be an adjacency matrix
            ,a,b,c~a,0,1,x~b,1,0,1~c,x,1,0            | line 2: entry 3
            a,b,1~a,c,0~b,c,1                         | line 2: every pair
            1 2 5~2 1 3~3 2 4~4 3 5~5 4 1             | adjacency list
            p,q,r~q,s,t                               | more than two nodes
            n1;n2;n3~n2;n4;n5                         | more than two nodes
            1,2,3~2,4,5                               | more than two nodes
            0 1 3~1 2 4~2 3 0~3 4 1~4 0 2             | more than two nodes
            Rome New York~Bern New York               | where a name ends
            a,b,c~b,c,d                               | more than two nodes
            New York Rome {}~New York Bern {}         | where a name ends
            Site 1 Site 2~Site 2 Site 3               | where a name ends
            hub Site 1~hub Site 2~hub Site 3          | where a name ends
            0,0 0,1~0,1 1,1                           | whether spaces part the nodes
            3 2~1 2~1 3                               | numbers of nodes and links
            source,weight~a,4~b,4                     | does not name two nodes
            start end~end b                           | a header or a link
            1 2~2, 3~3 4                              | line 2: this line has another separator
            1,2,"a note~3,4,on two lines"             | line 1: a double quote
            a #b~#b c                                 | starts a comment
            id,x,y~1,2,3~2,3,5                        | set network.radius
            a: b c~b: a                               | 'c' has no line
            %%MatrixMarket~3 3 2~1 2 1~2 3 none       | line 4: this is not an entry
            graph { a -- b, { c } }                   | out of place
            graph [~Edge [ source 1 target 2 ] ]      | line 2: 'target' stands outside
            <graphml><graph><link/></graph></graphml> | <link> is neither
            """)
    void refusesWhatCouldBeAnotherNetwork(String text, String message) {
        assertThatThrownBy(() -> links("n.txt", text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theWaysOutOfADoubtGiveTheNetwork() throws IOException {
        assertThat(links("n.adjlist", "1 2 4~2 1 3~3 2 4~4 3 1")).isEqualTo("1-2 1-4 2-3 3-4");
        assertThat(links("n.adjlist", "p,q,r~q,s,t~r~s~t")).isEqualTo("p-q p-r q-s q-t");
        assertThat(links("n.txt", "a b c~a 0 1 0~b 0 0 1~c 1 0 0")).isEqualTo("a-b a-c b-c");
        assertThat(links("n.txt", "\"New York\" Rome {}~Rome Bern {}")).isEqualTo("New York-Rome Rome-Bern");
        assertThat(links("n.txt", "a \"#b\"~\"#b\" c")).isEqualTo("a-#b #b-c");
        assertThat(links("n.txt", "source target~\"0,0\" \"0,1\"")).isEqualTo("0,0-0,1");
    }

    @Test
    void aFractionIsNoIdOfAPosition() throws IOException {
        Path file = Files.writeString(folder.resolve("n.txt"), "0.5 0 0\n1.5 0 1\n");
        assertThatThrownBy(() -> NetworkFiles.read(file, OptionalDouble.of(2))).hasMessageContaining("'x y z'");
    }

    @Test
    void aGraphMlValueMayHoldAnyElementsAndAnyNumberOfEscapes() throws IOException {
        String value = "<node id='z'/>" + "&quot;".repeat(150_000);
        String text = "<graphml><graph><node id='a'><data key='d'>" + value
                + "</data></node><node id='b'/><edge source='a' target='b'/><node id='z'/></graph></graphml>";
        assertThat(links("n.graphml", text)).isEqualTo("a-b");
    }

    @Test
    void anEntityThatWouldGrowIsRefusedWhereItIsDeclared() {
        String text = "<!DOCTYPE graphml [<!ENTITY a 'xx'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>";
        assertThatThrownBy(() -> links("n.graphml", text)).hasMessageContaining("the entity 'a' is declared");
    }
}
