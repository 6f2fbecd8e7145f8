package dev.tenkan.internal.jobs.io.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2019/9/1",
        "20190901",
        "2019. 9. 1",
        "1st Sept 2019",
        "01SEP19",
        "Sunday, September 1, 2019",
        "Sep 1,2019 3:00 PM",
        "令和元年9月1日",
        "R1.9.1",
        "2019年9月1日 9時30分",
        "2019-09-01T00:00:00.000+09:00"
      })
  void aDateWithoutDoubtHasOneReading(String text) {
    assertThat(DateText.readings(text).values()).containsOnly(LocalDate.of(2019, 9, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0026-03-31",
        "113/01/02",
        "31.03.026",
        "2026-02-30",
        "Tue, Sep 1, 2019",
        "H32.1.1",
        "1.5/26"
      })
  void whatIsNoDayOfTheCalendarHasNone(String text) {
    assertThat(DateText.readings(text)).isEmpty();
  }
}
