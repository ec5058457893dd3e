package dev.markword.results;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The code of a test.
 *
 * @param shared the fields, constructor and helper methods that the actors share
 * @param listings before a run, the files that its witnesses may come to name; in a result, the lines that they do name
 */
public record Source(String shared, List<Method> methods, List<Listing> listings) {
    public Source {
        methods = List.copyOf(methods);
        listings = List.copyOf(listings);
    }

    public Source(String shared, List<Method> methods) {
        this(shared, methods, List.of());
    }

    /**
     * A method that jcstress calls.
     *
     * @param role {@code "actor"}, {@code "arbiter"} or {@code "signal"}
     */
    public record Method(String role, String name, String code) {}

    /** Cuts the listings down to the lines of a test's failing witnesses. Returns nothing if no code is left. */
    Optional<Source> citedBy(String testName, List<Witness> witnesses) {
        List<Place> places = witnesses.stream()
                .filter(Witness::fails)
                .flatMap(Failure::places)
                .distinct()
                .toList();
        Map<String, Set<Integer>> cited = new HashMap<>();
        List<String> paths = listings.stream().map(Listing::path).toList();
        for (Place place : places) {
            place.among(paths, testName)
                    .ifPresent(path -> cited.computeIfAbsent(path, unused -> new HashSet<>())
                            .add(place.line()));
        }
        List<Listing> kept = listings.stream()
                .filter(listing -> cited.containsKey(listing.path()))
                .map(listing -> listing.around(cited.getOrDefault(listing.path(), Set.of())))
                .filter(listing -> !listing.lines().isEmpty())
                .toList();
        return shared.isEmpty() && methods.isEmpty() && kept.isEmpty()
                ? Optional.empty()
                : Optional.of(new Source(shared, methods, kept));
    }
}
