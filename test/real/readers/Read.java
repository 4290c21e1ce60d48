import java.io.FileInputStream;
import java.text.MessageFormat;
import java.util.PropertyResourceBundle;
import java.util.StringJoiner;

/** Prints a .properties file as JSON. With more arguments, each text goes through MessageFormat with those numbers. */
public class Read {
  public static void main(String[] args) throws Exception {
    var bundle = new PropertyResourceBundle(new FileInputStream(args[0]));
    Object[] numbers = java.util.Arrays.stream(args).skip(1).map(Integer::valueOf).toArray();
    var json = new StringJoiner(",", "{", "}");
    for (String key : bundle.keySet()) {
      String text = bundle.getString(key);
      json.add(quote(key) + ":" + quote(numbers.length > 0 ? MessageFormat.format(text, numbers) : text));
    }
    System.out.print(json);
  }

  static String quote(String text) {
    var quoted = new StringBuilder("\"");
    text.chars().forEach(unit -> quoted.append(String.format("\\u%04x", unit)));
    return quoted + "\"";
  }
}
