using System.Globalization;

namespace PathFleet.Remote.Cim;

/// <summary>An instance or a method's output. Each property is a list of strings or of embedded objects, empty when it is null.</summary>
internal sealed class CimObject(IEnumerable<(string Name, object Value)> properties)
{
    private readonly ILookup<string, object> _properties =
        properties.ToLookup(property => property.Name, property => property.Value, StringComparer.OrdinalIgnoreCase);

    public uint ReturnValue => Number("ReturnValue") is >= int.MinValue and <= uint.MaxValue and var code
        ? unchecked((uint)code)
        : throw Malformed("ReturnValue");

    public IReadOnlyList<string> Texts(string name) => All<string>(name);

    public IReadOnlyList<CimObject> Objects(string name) => All<CimObject>(name);

    public string? Text(string name) => One<string>(name);

    public CimObject? Object(string name) => One<CimObject>(name);

    public string RequiredText(string name) => Text(name) ?? throw Malformed(name);

    public long? Number(string name) => Text(name) is { } text ? Parse<long>(name, text) : null;

    public T Required<T>(string name)
        where T : IParsable<T> => Parse<T>(name, RequiredText(name));

    public T[] Array<T>(string name)
        where T : IParsable<T> => [.. Texts(name).Select(text => Parse<T>(name, text))];

    public DateTimeOffset? Time(string name) => Text(name) is { } text ? Parse<DateTimeOffset>(name, text).ToUniversalTime() : null;

    public static HostException Malformed(string name) =>
        new(HostErrorKind.Protocol, $"The host's CIM reply has a missing or malformed {name}.") { IsAnonymous = true };

    private static T Parse<T>(string name, string text)
        where T : IParsable<T> => T.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : throw Malformed(name);

    private List<T> All<T>(string name) => [.. _properties[name].Select(value => value is T typed ? typed : throw Malformed(name))];

    private T? One<T>(string name)
        where T : class => All<T>(name) switch
        {
            [] => null,
            [var only] => only,
            _ => throw Malformed(name),
        };
}
