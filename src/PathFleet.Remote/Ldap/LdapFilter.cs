using System.Formats.Asn1;
using System.Text;
using System.Text.RegularExpressions;

namespace PathFleet.Remote.Ldap;

/// <summary>Turns a filter's text (RFC 4515) into its wire form (RFC 4511, 4.5.1).</summary>
public sealed partial class LdapFilter
{
    private const int MaxDepth = 32;

    private readonly AsnWriter _writer = new(AsnEncodingRules.BER);
    private readonly string _text;
    private int _at;

    private LdapFilter(string text) => _text = text;

    /// <summary>The outer brackets may be left off.</summary>
    /// <exception cref="FormatException">Names the character at which the text stops making sense.</exception>
    public static byte[] Encode(string text)
    {
        var filter = new LdapFilter(Bracketed(text));
        filter.ReadFilter(0);
        return filter._at == filter._text.Length ? filter._writer.Encode() : throw filter.Expected("the end; join several filters with (&…)");
    }

    internal static string Bracketed(string text) => text.Trim() is var trimmed && trimmed.StartsWith('(') ? trimmed : $"({trimmed})";

    private static Asn1Tag Choice(int number) => new(TagClass.ContextSpecific, number);

    private static byte[] Unescape(string value) =>
        [.. Escape().Split(value).SelectMany((part, index) => index % 2 == 1 ? Convert.FromHexString(part) : Encoding.UTF8.GetBytes(part))];

    [GeneratedRegex(@"\G(?<attribute>[A-Za-z0-9.;-]+)((?<dn>:dn)?(:(?<rule>[A-Za-z0-9.-]+))?(?<operator>:=)|(?<operator>[~<>]?=))(?<value>([^()\\\0]|\\[0-9A-Fa-f]{2})*)")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"\\(..)")]
    private static partial Regex Escape();

    private void ReadFilter(int depth)
    {
        Take('(');
        if ("&|!".IndexOf(Peek(), StringComparison.Ordinal) is >= 0 and var kind)
        {
            _at++;
            using var group = _writer.PushSequence(Choice(kind));
            do
            {
                ReadFilter(depth < MaxDepth ? depth + 1 : throw Expected("less nesting"));
            }
            while (kind != 2 && Peek() == '(');
        }
        else
        {
            ReadComparison();
        }

        Take(')');
    }

    private void ReadComparison()
    {
        var match = Comparison().Match(_text, _at) is { Success: true } found ? found : throw Expected("a comparison such as name=web*");
        _at += match.Length;
        var (attribute, value) = (Encoding.ASCII.GetBytes(match.Groups["attribute"].Value), match.Groups["value"].Value);
        switch (match.Groups["operator"].Value)
        {
            case "=" when value.Length > 0 && value.Trim('*').Length == 0:
                _writer.WriteOctetString(attribute, Choice(7));
                break;
            case "=" when value.Contains('*'):
                WriteSubstrings(attribute, value.Split('*'));
                break;
            case ":=":
                WriteExtensible(attribute, match, value);
                break;
            case var comparison:
                using (_writer.PushSequence(Choice(comparison switch { "=" => 3, ">=" => 5, "<=" => 6, _ => 8 })))
                {
                    _writer.WriteOctetString(attribute);
                    _writer.WriteOctetString(Unescape(value));
                }

                break;
        }
    }

    private void WriteSubstrings(byte[] attribute, string[] parts)
    {
        using var filter = _writer.PushSequence(Choice(4));
        _writer.WriteOctetString(attribute);
        using var list = _writer.PushSequence();
        foreach (var (index, part) in parts.Index().Where(part => part.Item.Length > 0))
        {
            _writer.WriteOctetString(Unescape(part), Choice(index == 0 ? 0 : index < parts.Length - 1 ? 1 : 2));
        }
    }

    private void WriteExtensible(byte[] attribute, Match match, string value)
    {
        using var filter = _writer.PushSequence(Choice(9));
        if (match.Groups["rule"] is { Success: true } rule)
        {
            _writer.WriteOctetString(Encoding.ASCII.GetBytes(rule.Value), Choice(1));
        }

        _writer.WriteOctetString(attribute, Choice(2));
        _writer.WriteOctetString(Unescape(value), Choice(3));
        if (match.Groups["dn"].Success)
        {
            _writer.WriteBoolean(true, Choice(4));
        }
    }

    private char Peek()
    {
        _at = _text.Length - _text.AsSpan(_at).TrimStart().Length;
        return _at < _text.Length ? _text[_at] : '\0';
    }

    private void Take(char bracket) => _at = Peek() == bracket ? _at + 1 : throw Expected($"'{bracket}'");

    private FormatException Expected(string what) => new($"At character {_at + 1} of {_text}, expected {what}.");
}
