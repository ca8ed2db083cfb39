package admm.internal.job.network;

import admm.internal.core.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** GraphML, through the JDK's parser. JGraphT's importer cannot be kept from resolving external entities. */
final class GraphMl extends DefaultHandler2 {
    private static final String REMEDY = "Correct it, or export the network as GraphML again.";
    private static final String FOREIGN = "";
    private static final String NO_LIMIT = "0";
    private static final Set<String> CHILDREN_OF_A_GRAPH = Set.of("node", "edge", "hyperedge", "data", "desc");

    private final NetworkText file;
    private final GraphBuilder graph;
    private final Set<String> labelKeys = new HashSet<>();
    private final Deque<Integer> openNodes = new ArrayDeque<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Deque<String> openElements = new ArrayDeque<>();
    private Locator locator = new LocatorImpl();
    private @Nullable StringBuilder label;
    private boolean started;
    private int graphs;

    private record Edge(String source, String target, int line) {}

    private GraphMl(NetworkText file, GraphBuilder graph) {
        this.file = file;
        this.graph = graph;
    }

    static void read(NetworkText file, GraphBuilder graph) {
        GraphMl handler = new GraphMl(file, graph);
        // A blank line above the declaration is no valid XML, but harmless.
        String text = file.text().replaceFirst("^(\\s++)(<\\?xml[^>]*+>)", "$2$1");
        try {
            parser(handler).parse(new InputSource(new StringReader(text)), handler);
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException parse ? parse.getLineNumber() : handler.locator.getLineNumber();
            throw file.errorAt(line, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""), REMEDY);
        }
        for (Edge edge : handler.edges) {
            graph.link(graph.declared(edge.source(), edge.line()), graph.declared(edge.target(), edge.line()));
        }
    }

    private static SAXParser parser(GraphMl handler) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
            parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            // From Java 24, these allow only 100,000 escapes such as &quot;. No entity can grow, as none may be
            // declared.
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", NO_LIMIT);
            parser.setProperty("jdk.xml.totalEntitySizeLimit", NO_LIMIT);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser lacks a standard setting", e);
        }
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void internalEntityDecl(String name, String value) {
        throw entity(name);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
        throw entity(name);
    }

    @Override
    public void startElement(String uri, String localName, String qualifiedName, Attributes attributes) {
        String element = unprefixed(qualifiedName);
        if (!started && !element.equals("graphml")) {
            throw refusal("the document is <" + NetworkText.abridged(element) + ">, not <graphml>");
        }
        started = true;
        if ("graph".equals(openElements.peek())
                && !CHILDREN_OF_A_GRAPH.contains(element)
                && !qualifiedName.contains(":")) {
            throw refusal("<" + NetworkText.abridged(element) + "> is neither a <node> nor an <edge>");
        }
        // A value may hold any XML, and its elements are no part of the network.
        if (Set.of("data", "NodeLabel", FOREIGN).contains(String.valueOf(openElements.peek()))
                && !element.equals("NodeLabel")) {
            element = FOREIGN;
        }
        openElements.push(element);
        switch (element) {
            case "key" -> {
                if (Set.of("label", "name")
                        .contains(
                                String.valueOf(attributes.getValue("attr.name")).toLowerCase(Locale.ROOT))) {
                    labelKeys.add(required(attributes, element, "id"));
                }
            }
            case "graph" -> {
                if (openNodes.isEmpty() && ++graphs > 1) {
                    throw refusal("a second graph starts, and a file may hold only one");
                }
                if ("directed".equals(attributes.getValue("edgedefault"))) {
                    graph.noteDirections();
                }
            }
            case "node" -> openNodes.push(graph.declare(required(attributes, element, "id"), locator.getLineNumber()));
            case "edge" ->
                edges.add(new Edge(
                        required(attributes, element, "source"),
                        required(attributes, element, "target"),
                        locator.getLineNumber()));
            case "hyperedge" ->
                throw file.errorAt(
                        locator.getLineNumber(),
                        "a hyperedge is not a link between two nodes",
                        "List larger clusters in the job's network.clusters.");
            case "data" -> label = labelKeys.contains(attributes.getValue("key")) ? new StringBuilder() : null;
            case "NodeLabel" -> label = new StringBuilder(); // yEd's
            default -> {}
        }
    }

    @Override
    public void characters(char[] text, int start, int length) {
        if (label != null) {
            label.append(text, start, length);
        }
    }

    @Override
    public void endElement(String uri, String localName, String qualifiedName) {
        if (label != null && !openNodes.isEmpty() && !label.toString().isBlank()) {
            graph.label(openNodes.element(), label.toString());
        }
        label = null;
        if (openElements.pop().equals("node")) {
            openNodes.pop();
        }
    }

    private static String unprefixed(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private String required(Attributes attributes, String element, String name) {
        String value = attributes.getValue(name);
        if (value == null) {
            throw refusal("<" + element + "> has no " + name);
        }
        return value;
    }

    private BadInputException entity(String name) {
        return file.errorAt(
                locator.getLineNumber(),
                "the entity '" + NetworkText.abridged(name) + "' is declared, and entities are never resolved",
                "Write its text out, and remove the DOCTYPE.");
    }

    private BadInputException refusal(String fault) {
        return file.errorAt(locator.getLineNumber(), fault, REMEDY);
    }
}
