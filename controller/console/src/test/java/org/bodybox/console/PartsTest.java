package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bodybox.client.Event;
import org.bodybox.dsp.SettingException;
import org.bodybox.protocol.Platform;
import org.junit.jupiter.api.Test;

/** What the console's parts promise without a board. */
class PartsTest {
    @Test
    void aReaderThatFellBehindGetsOnlyThePresent() throws Exception {
        PageFeed feed = new PageFeed();
        PageFeed.Cursor cursor = new PageFeed.Cursor();
        for (int i = 1; i <= 50_000; i++) {
            feed.add(List.of(new Event.Point(i, i / 100.0, 0, 0, 0, 0, 0, 0)));
            feed.put("station", JsonNodeFactory.instance.numberNode(i));
        }
        PageFeed.News news = feed.next(cursor, 0);
        assertThat(news.topics()).extracting(PageFeed.Topic::json).containsExactly("50000");
        assertThat(news.points())
                .hasSize(4500)
                .last()
                .extracting(Event.Point::sample)
                .isEqualTo(50_000L);
        assertThat(feed.next(cursor, 0)).isEqualTo(new PageFeed.News(List.of(), List.of()));
        assertThat(feed.between(499, 499.5)).hasSize(51);
    }

    @Test
    void aQuestionTakesOneSoundAnswerAndACancelEndsTheNext() throws Exception {
        PageFeed feed = new PageFeed();
        AtomicBoolean cancelled = new AtomicBoolean();
        Runnable check = () -> assertThat(cancelled).as("changed nothing").isFalse();
        PageEngineer dialogue = new PageEngineer(feed, Platform.SYSTEM, check, 1, "mouth", 1);
        ExecutorService routine = Executors.newSingleThreadExecutor();
        Future<Double> reading = routine.submit(dialogue::manometerKpa);
        int asked = question(feed);
        assertThatThrownBy(() -> dialogue.answer(asked, "about three")).isInstanceOf(SettingException.class);
        dialogue.answer(asked, "-1,5");
        assertThat(reading.get()).isEqualTo(-1.5);

        Future<Boolean> confirmed = routine.submit(() -> dialogue.confirm("Apply it?"));
        assertThat(question(feed)).isNotEqualTo(asked);
        assertThatThrownBy(() -> dialogue.answer(asked, "yes")).hasMessageContaining("has been answered");
        cancelled.set(true);
        assertThatThrownBy(confirmed::get).hasMessageContaining("changed nothing");
        routine.shutdown();
    }

    private static int question(PageFeed feed) throws Exception {
        PageFeed.Cursor cursor = new PageFeed.Cursor();
        JsonNode question;
        do {
            question = new ObjectMapper()
                    .readTree(feed.next(cursor, 60_000).topics().get(0).json())
                    .get("question");
        } while (question == null);
        return question.path("number").asInt();
    }
}
