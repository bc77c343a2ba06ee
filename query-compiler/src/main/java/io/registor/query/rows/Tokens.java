package io.registor.query.rows;

import java.util.ArrayList;
import java.util.List;

/** A cursor over the tokens of a text. {@code --} and {@code #} start comments. */
public final class Tokens {
  private static final List<String> PAIRS = List.of("<=", ">=", "<>", "!=", "==", "=<", "=>");
  private static final int MAX_SHOWN_CHARS = 30;

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int index;

  /**
   * Cuts a text into tokens.
   *
   * @throws SyntaxException if a quote never closes
   */
  public Tokens(String text) {
    this.text = text;
    for (int at = skipBlanks(text.startsWith("\ufeff") ? 1 : 0); at < text.length(); ) {
      tokens.add(read(at));
      at = skipBlanks(tokens.getLast().end());
    }
    int end = tokens.isEmpty() ? 0 : tokens.getLast().end();
    tokens.add(new Token(Token.Kind.END, "", end, end));
  }

  public Token peek() {
    return peek(0);
  }

  public Token peek(int ahead) {
    return tokens.get(Math.min(index + ahead, tokens.size() - 1));
  }

  public Token next() {
    Token token = peek();
    index += atEnd() ? 0 : 1;
    return token;
  }

  public boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  /** Whether the next token follows the last without a blank. */
  public boolean isAdjacent() {
    return index > 0 && !atEnd() && tokens.get(index - 1).end() == peek().start();
  }

  /** Takes the next token if it is this keyword or symbol. */
  public boolean accept(String spelling) {
    boolean found = peek().is(spelling);
    index += found ? 1 : 0;
    return found;
  }

  public Token expect(String spelling) {
    if (!peek().is(spelling)) {
      throw expected(Character.isLetter(spelling.charAt(0)) ? spelling : "'" + spelling + "'");
    }
    return next();
  }

  /** The text from a token to the last one taken. */
  public String textFrom(Token first) {
    return text.substring(
        first.start(), Math.max(first.start(), tokens.get(Math.max(0, index - 1)).end()));
  }

  /** The error for a next token that is not what is {@code wanted}. */
  public SyntaxException expected(String wanted) {
    Token token = peek();
    String found =
        text.substring(token.start(), Math.min(token.end(), token.start() + MAX_SHOWN_CHARS))
            .replace('\n', ' ');
    boolean curly = found.length() == 1 && "‘’“”".contains(found);
    return error(
        "expected "
            + wanted
            + " but found "
            + (atEnd() ? "the end" : curly ? "a curly quote" : "'" + found + "'"),
        token);
  }

  public SyntaxException error(String reason, Token token) {
    return new SyntaxException(reason, text, token.start());
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < text.length()) {
      if (isBlank(text.charAt(at))) {
        at++;
      } else if (text.startsWith("--", at) || text.charAt(at) == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else {
        break;
      }
    }
    return at;
  }

  private static boolean isBlank(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }

  private Token read(int start) {
    char first = text.charAt(start);
    // A dot that follows a name belongs to a path, and so do the digits after it.
    boolean inPath =
        !tokens.isEmpty()
            && tokens.getLast().end() == start
            && tokens.getLast().kind() != Token.Kind.POSITION
            && (tokens.getLast().kind() != Token.Kind.SYMBOL
                || ".]".contains(tokens.getLast().text()))
            && (first == '.' || charAt(start - 1) == '.');
    if (first == '\'' || first == '"' || first == '`') {
      return quoted(start, first);
    } else if (first == '$' && isDigit(start + 1)) {
      int end = wordEnd(start + 1);
      return new Token(Token.Kind.POSITION, text.substring(start + 1, end), start, end);
    } else if (!inPath && startsNumber(start)) {
      int end = start + 1;
      while (isWordPart(end)
          || ".:".indexOf(charAt(end)) >= 0
          || ("+-".indexOf(charAt(end)) >= 0 && isDigit(end + 1))) {
        end++;
      }
      return token(Token.Kind.NUMBER, start, end);
    } else if (isWordPart(start)) {
      return token(Token.Kind.WORD, start, wordEnd(start));
    }
    boolean pair = PAIRS.contains(text.substring(start, Math.min(start + 2, text.length())));
    return token(Token.Kind.SYMBOL, start, pair ? start + 2 : start + 1);
  }

  private Token token(Token.Kind kind, int start, int end) {
    return new Token(kind, text.substring(start, end), start, end);
  }

  private boolean startsNumber(int start) {
    int at = charAt(start) == '-' ? start + 1 : start;
    return isDigit(at) || (charAt(at) == '.' && isDigit(at + 1));
  }

  /** There is no arithmetic, so a hyphen can be part of a name. */
  private int wordEnd(int start) {
    int end = start;
    while (isWordPart(end) || (charAt(end) == '-' && isWordPart(end + 1))) {
      end++;
    }
    return end;
  }

  private Token quoted(int start, char quote) {
    StringBuilder content = new StringBuilder();
    for (int at = start + 1; at < text.length(); at++) {
      if (text.charAt(at) == quote && charAt(++at) != quote) {
        return new Token(
            quote == '`' ? Token.Kind.QUOTED_NAME : Token.Kind.STRING,
            content.toString(),
            start,
            at);
      }
      content.append(text.charAt(at));
    }
    throw new SyntaxException("a quote never closes", text, start);
  }

  private boolean isWordPart(int at) {
    char character = charAt(at);
    return Character.isLetterOrDigit(character)
        || character == '_'
        || character == '@'
        || (character >= 0x80
            && (Character.isUnicodeIdentifierPart(character) || Character.isSurrogate(character)));
  }

  private boolean isDigit(int at) {
    return charAt(at) >= '0' && charAt(at) <= '9';
  }

  private char charAt(int at) {
    return at < text.length() ? text.charAt(at) : 0;
  }
}
