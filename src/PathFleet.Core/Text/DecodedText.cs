using System.Text;

namespace PathFleet.Core.Text;

/// <param name="Text">Without its byte-order mark.</param>
/// <param name="IsCertain">False when the encoding is a guess, so that every character outside ASCII may be wrong.</param>
public sealed record DecodedText(string Text, Encoding Encoding, bool IsCertain);
