package admm.internal.models.formula;

import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A call's arguments, matched to its parameters as in R: by name, by the start of a name, and then by place.
 *
 * @param list the unnamed arguments of a function that takes any number
 */
record CallArguments(Syntax.Call call, Map<String, Syntax> byParameter, List<Syntax> list) {
    static CallArguments of(Syntax.Call call, String... parameters) {
        CallArguments named = named(call, List.of(parameters));
        Map<String, Syntax> all = new HashMap<>(named.byParameter());
        for (Syntax value : named.list()) {
            String free = Arrays.stream(parameters)
                    .filter(parameter -> !all.containsKey(parameter))
                    .findFirst()
                    .orElseThrow(() -> value.position().error(takes(call, List.of(parameters))));
            all.put(free, value);
        }
        return new CallArguments(call, all, List.of());
    }

    /** For a function of one or more values, whose options must be named. */
    static CallArguments ofList(Syntax.Call call, String... options) {
        CallArguments arguments = named(call, List.of(options));
        if (arguments.list().isEmpty()) {
            throw call.position().error(call.function() + "() needs at least one value.");
        }
        return arguments;
    }

    private static CallArguments named(Syntax.Call call, List<String> parameters) {
        Map<String, Syntax> named = new HashMap<>();
        List<Syntax> unnamed = new ArrayList<>();
        for (Syntax.Argument argument : call.arguments()) {
            String name = argument.name();
            if (name.isEmpty()) {
                unnamed.add(argument.value());
                continue;
            }
            List<String> fitting = parameters.contains(name)
                    ? List.of(name)
                    : parameters.stream().filter(each -> each.startsWith(name)).toList();
            if (fitting.size() != 1) {
                String suggestion = Names.suggestion(name, parameters);
                throw argument.position()
                        .error("there is no argument " + Names.quote(name) + ": " + takes(call, parameters)
                                + (suggestion.isEmpty() && call.arguments().size() == 1
                                        ? " To compare two values, write ==."
                                        : suggestion));
            }
            if (named.put(fitting.get(0), argument.value()) != null) {
                throw argument.position().error(fitting.get(0) + " is given twice.");
            }
        }
        return new CallArguments(call, named, unnamed);
    }

    private static String takes(Syntax.Call call, List<String> parameters) {
        return call.function() + "() takes "
                + (parameters.isEmpty() ? "no named arguments" : "only " + String.join(", ", parameters)) + ".";
    }

    Optional<Syntax> find(String parameter) {
        return Optional.ofNullable(byParameter.get(parameter));
    }

    Syntax required(String parameter) {
        return find(parameter)
                .orElseThrow(() -> call.position().error(call.function() + "() lacks its argument " + parameter + "."));
    }

    boolean flag(String parameter, boolean usual) {
        return find(parameter)
                .map(value -> Constants.truth(value)
                        .orElseThrow(() -> value.position().error(parameter + " must be TRUE or FALSE.")))
                .orElse(usual);
    }
}
