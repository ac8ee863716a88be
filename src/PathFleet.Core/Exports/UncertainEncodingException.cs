using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>The caller adds how its user names an encoding.</summary>
/// <param name="guessed">Text of the file as it reads in the likeliest encoding.</param>
public sealed class UncertainEncodingException(string guessed) : FormatException(
    $"The file does not say which encoding it is in, so {Wording.Show(guessed)} may be garbled. "
    + "A console saves in the code page that chcp prints, such as 850, 866 or 936; Notepad and regedit in one such as 1252.");
