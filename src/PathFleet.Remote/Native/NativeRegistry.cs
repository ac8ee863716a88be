using System.Runtime.Versioning;
using Microsoft.Win32;
using Microsoft.Win32.SafeHandles;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Native;

/// <summary>A registry through Windows's own API, exact bytes in and out. Every method blocks.</summary>
[SupportedOSPlatform("windows")]
internal sealed class NativeRegistry : IDisposable
{
    private const int QueryValue = 0x1;
    private const int SetValue = 0x2;
    private const int EnumerateSubKeys = 0x8;
    private const int NonVolatile = 0;
    private const int MaxNameLength = 16_384;
    private const int MaxNames = 65_536;
    private const int MaxValueSize = 16 * 1024 * 1024;

    private readonly string? _host;
    private readonly SafeRegistryHandle _machine;
    private readonly Lazy<SafeRegistryHandle> _users;

    /// <param name="host">Null for this machine.</param>
    public NativeRegistry(string? host)
    {
        _host = host;
        _machine = Connect(RegistryHive.LocalMachine);
        _users = new(() => Connect(RegistryHive.Users));
    }

    private delegate int NameAt(int index, char[] name, ref int length);

    public KeyReading Read(KeyQuery query)
    {
        try
        {
            using var key = Open(query.Key, QueryValue | (query.SubKeyNames ? EnumerateSubKeys : 0));
            if (key is null)
            {
                return new KeyReading(query.Key, KeyState.Missing);
            }

            var names = query.AllValues
                ? Names(query.Key, (index, name, ref length) => Win32.RegEnumValueW(key, index, name, ref length, 0, 0, 0, 0))
                : query.ValueNames.Distinct(StringComparer.OrdinalIgnoreCase);
            return new KeyReading(query.Key, KeyState.Found)
            {
                Values = [.. names.Select(name => ReadValue(key, name)).OfType<ValueReading>()],
                SubKeyNames = query.SubKeyNames ? Names(query.Key, (index, name, ref length) => Win32.RegEnumKeyExW(key, index, name, ref length, 0, 0, 0, 0)) : [],
            };
        }
        catch (HostException error) when (error.Kind is HostErrorKind.AccessDenied or HostErrorKind.Protocol)
        {
            return new KeyReading(query.Key, error.Kind == HostErrorKind.AccessDenied ? KeyState.Denied : KeyState.Failed) { Error = error.Message };
        }
    }

    public void Write(KeyPath path, string name, StoredValue value, bool createKey)
    {
        var doing = $"Writing {name} under {path}";
        using var key = createKey ? Create(path) : Open(path, QueryValue | SetValue) ?? throw Win32Errors.ToHostException(Win32.FileNotFound, doing);

        // Windows looks past a string that lacks its NUL, and stores the NUL too if it finds one there.
        byte[] fenced = [.. value.Bytes.Span, 0xFF, 0xFF];
        Check(Win32.RegSetValueExW(key, name, 0, (uint)value.Type, fenced, value.Bytes.Length), doing);
        Check(Win32.RegFlushKey(key), doing);
    }

    public void Delete(KeyPath path, string name)
    {
        using var key = Open(path, QueryValue | SetValue);
        if (key is not null && Win32.RegDeleteValueW(key, name) is not Win32.FileNotFound and var status)
        {
            Check(status, $"Deleting {name} under {path}");
        }
    }

    /// <summary>Null when the key cannot be opened.</summary>
    public DateTimeOffset? LastWritten(KeyPath path)
    {
        var status = Win32.RegOpenKeyExW(Root(path), path.SubKey, 0, QueryValue, out var key);
        using (key)
        {
            return status == Win32.Success && Win32.RegQueryInfoKeyW(key, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, out var written) == Win32.Success
                && written > 0 && written < DateTime.MaxValue.ToFileTimeUtc()
                ? new DateTimeOffset(DateTime.FromFileTimeUtc(written))
                : null;
        }
    }

    public void Dispose()
    {
        _machine.Dispose();
        if (_users.IsValueCreated)
        {
            _users.Value.Dispose();
        }
    }

    private static void Check(int status, string doing)
    {
        if (status != Win32.Success)
        {
            throw Win32Errors.ToHostException(status, doing);
        }
    }

    private static List<string> Names(KeyPath path, NameAt nameAt)
    {
        var names = new List<string>();
        var buffer = new char[MaxNameLength];
        while (names.Count < MaxNames)
        {
            var length = buffer.Length;
            var status = nameAt(names.Count, buffer, ref length);
            if (status == Win32.NoMoreItems)
            {
                return names;
            }

            Check(status, $"Listing {path}");
            names.Add(new string(buffer, 0, length));
        }

        throw new HostException(HostErrorKind.Protocol, $"The listing of {path} does not end.");
    }

    private static ValueReading? ReadValue(SafeRegistryHandle key, string name)
    {
        // The value can grow between asking its size and reading it.
        var data = new byte[4096];
        while (true)
        {
            var size = data.Length;
            var status = Win32.RegQueryValueExW(key, name, 0, out var type, data, ref size);
            if (status == Win32.FileNotFound)
            {
                return null;
            }

            if (status != Win32.MoreData || Math.Max(size, data.Length) >= MaxValueSize)
            {
                Check(status, $"Reading {name}");
                return new ValueReading(name, (RegistryType)type, new StoredValue((RegistryType)type, data.AsSpan(0, size)));
            }

            data = new byte[Math.Max(size, data.Length * 2)];
        }
    }

    private SafeRegistryHandle Connect(RegistryHive hive)
    {
        if (_host is null)
        {
            return new SafeRegistryHandle((int)hive, ownsHandle: false);
        }

        var status = Win32.RegConnectRegistryW($@"\\{_host}", (int)hive, out var root);
        return status == Win32.Success ? root : throw Win32Errors.AtConnect(status, _host);
    }

    private SafeRegistryHandle Root(KeyPath path) => path.Hive == Hive.Users ? _users.Value : _machine;

    private SafeRegistryHandle? Open(KeyPath path, int access)
    {
        var status = Win32.RegOpenKeyExW(Root(path), path.SubKey, 0, access, out var key);
        if (status == Win32.FileNotFound)
        {
            key.Dispose();
            return null;
        }

        Check(status, $"Opening {path}");
        return key;
    }

    private SafeRegistryHandle Create(KeyPath path)
    {
        Check(Win32.RegCreateKeyExW(Root(path), path.SubKey, 0, null, NonVolatile, QueryValue | SetValue, 0, out var key, out _), $"Creating {path}");
        return key;
    }
}
