package dev.tenkan.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * QuantLib's tree on the bond of {@link KernelBenchmark}.
 *
 * @param prices at zero spread, for each of {@link #PARITIES}
 */
record QuantLib(String version, double microseconds, double[] prices) {
  static final List<Integer> PARITIES = List.of(70, 85, 100, 115, 130);

  static QuantLib time(List<String> script, int steps) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(script);
    Stream.concat(Stream.of(steps), PARITIES.stream()).map(String::valueOf).forEach(command::add);
    String[] answer = Processes.run(command, Map.of()).strip().split(" ", -1);
    return new QuantLib(
        answer[0],
        Double.parseDouble(answer[1]),
        Stream.of(answer).skip(2).mapToDouble(Double::parseDouble).toArray());
  }
}
