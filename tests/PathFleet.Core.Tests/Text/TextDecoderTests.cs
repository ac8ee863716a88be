using System.Text;
using PathFleet.Core.Text;

namespace PathFleet.Core.Tests.Text;

public class TextDecoderTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Unicode_is_certain_with_or_without_its_mark(string name)
    {
        const string text = @"D:\Büro;D:\Средства;D:\Größe";
        foreach (var mark in new[] { "", "\uFEFF" })
        {
            var decoded = TextDecoder.Decode(Encoding.GetEncoding(name).GetBytes(mark + text));

            Assert.Equal((text, true), (decoded.Text, decoded.IsCertain));
        }
    }

    [Theory]
    [InlineData("850", @"D:\Büro")]
    [InlineData("cp866", @"D:\Средства")]
    [InlineData("GBK", @"D:\软件")]
    [InlineData("936", @"D:\目录")]
    [InlineData("shift_jis", @"D:\ソフト")]
    [InlineData("windows-1252", @"D:\Café")]
    public void A_code_page_is_a_guess_until_it_is_named(string name, string text)
    {
        var encoding = TextEncodings.Named(name);

        Assert.False(TextDecoder.Decode(encoding.GetBytes(text)).IsCertain);
        Assert.Equal(new DecodedText(text, encoding, IsCertain: true), TextDecoder.Decode(encoding.GetBytes(text), encoding));
    }

    [Fact]
    public void A_mark_outranks_the_named_encoding() =>
        Assert.Equal("Büro", TextDecoder.Decode(Encoding.Unicode.GetBytes("\uFEFFBüro"), TextEncodings.Named("850")).Text);

    [Fact]
    public void Bytes_that_the_named_encoding_lacks_are_refused() => Assert.Contains(
        "not in the encoding utf-8", Assert.Throws<FormatException>(() => TextDecoder.Decode([0x42, 0x81], TextEncodings.Named("UTF8"))).Message);

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("99999")]
    [InlineData("klingon")]
    [InlineData("utf-7")]
    public void An_unknown_name_is_refused(string name) =>
        Assert.Contains("is not an encoding", Assert.Throws<FormatException>(() => TextEncodings.Named(name)).Message);

    [Fact]
    public void Every_offered_encoding_has_a_code_page_of_its_own() =>
        Assert.Distinct(TextEncodings.Common.Select(choice => TextEncodings.Named(choice.Name).CodePage));
}
