namespace PathFleet.Remote.Cim;

/// <summary>
/// Carries CIM operations in <c>root/cimv2</c>. An operation that the host refuses is a <see cref="CimFaultException"/>
/// and leaves the channel usable; a failure of the channel itself is a <see cref="HostException"/>. Operations may overlap.
/// </summary>
internal interface ICimChannel : IAsyncDisposable
{
    ConnectionFacts Connection { get; }

    /// <summary>Whether each query is to name one path, and go when the one before has been answered.</summary>
    bool IsPlain => false;

    /// <summary>What ended the channel, once something has. Later operations say only that it has ended.</summary>
    HostException? Failure => null;

    /// <summary>Every row, or an exception: never a part of the result.</summary>
    Task<IReadOnlyList<CimObject>> QueryAsync(string wql, CancellationToken cancellationToken);

    Task<CimObject> GetAsync(CimTarget target, CancellationToken cancellationToken);

    /// <summary>The output parameters, <c>ReturnValue</c> among them.</summary>
    Task<CimObject> InvokeAsync(CimTarget target, string method, IReadOnlyList<CimArgument> arguments, CancellationToken cancellationToken);
}

/// <summary>A class, or one instance of it when a key is given.</summary>
internal sealed record CimTarget(string ClassName, (string Name, string Value)? Key = null);

/// <param name="Value">A string, a uint, a ulong or a byte array.</param>
internal sealed record CimArgument(string Name, object Value);
