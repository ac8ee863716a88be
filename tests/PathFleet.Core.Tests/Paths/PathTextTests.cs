using CsCheck;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Tests.Paths;

public class PathTextTests
{
    [Theory]
    [InlineData("")]
    [InlineData("a;b", "a", "b")]
    [InlineData("a;b;", "a", "b")]
    [InlineData("a;;", "a", "")]
    [InlineData(";a", "", "a")]
    [InlineData("\"x;y\";z", "\"x;y\"", "z")]
    [InlineData("\"x;y\"z;w", "\"x", "y\"z", "w")]
    [InlineData("x\";y\"", "x\"", "y\"")]
    [InlineData("\"x;y", "\"x", "y")]
    public void A_semicolon_splits_unless_the_whole_entry_is_in_quotes(string text, params string[] entries) => Assert.Equal(entries, PathText.Entries(text));

    [Fact]
    public void Joining_the_parts_of_any_text_gives_the_same_code_units() =>
        Gen.String[Gen.OneOf(Gen.Char[";\"%\\: C\0\uD800\uDC00"], Gen.Char), 0, 40].Holds(5000, text => Assert.Equal(text, string.Join(';', PathText.Split(text))));

    [Fact]
    public void What_a_reader_cannot_see_is_spelled_out() =>
        Assert.Equal("<U+200B>a b<U+000A>é😀<U+D800>", PathText.Visible("\u200Ba b\né😀\uD800"));

    [Fact]
    public void A_stored_value_keeps_half_characters_and_knows_of_text_after_a_nul()
    {
        var value = StoredValue.FromText("C:\\\uD800\0rest");

        Assert.Equal("C:\\\uD800", value.Text);
        Assert.True(value.HasTextAfterNul);
        Assert.False(StoredValue.FromText("C:\\a\0\0").HasTextAfterNul);
    }
}
