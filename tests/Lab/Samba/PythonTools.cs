using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PathFleet.Lab;

/// <summary>
/// Impacket and Samba's own bindings, in one interpreter for the whole test run, since starting it costs more than any call.
/// It exits when its standard input closes.
/// </summary>
public static class PythonTools
{
    public const string Interpreter = "/usr/bin/python3";

    private const string Script = """
        import functools, json, os, re, sys

        def set_acl(paths, sddl):
            from samba.dcerpc import security, xattr
            from samba.ndr import ndr_pack
            # Samba before 4.19 reads FA as fewer rights than Windows does.
            sddl = re.sub(r';FA;', ';0x1f01ff;', sddl)
            acl = xattr.NTACL()
            acl.version = 1
            acl.info = security.descriptor.from_sddl(sddl.replace('D:NO_ACCESS_CONTROL', ''), security.dom_sid('S-1-5-21-1-2-3'))
            for path in paths:
                os.setxattr(path, 'security.NTACL', ndr_pack(acl))

        def read_value(address, port, user, password, users, key, name):
            from impacket import smb3structs
            from impacket.dcerpc.v5 import rrp, transport
            from impacket.smbconnection import SMBConnection
            try:
                smb = SMBConnection(address, address, sess_port=port, preferredDialect=smb3structs.SMB2_DIALECT_21)
                smb.login(user, password)
            except Exception:
                smb = SMBConnection(address, address, sess_port=port, preferredDialect=smb3structs.SMB2_DIALECT_30)
                smb.login(user, password)
            try:
                rpc = transport.SMBTransport(address, port, r'\winreg', smb_connection=smb).get_dce_rpc()
                rpc.connect()
                rpc.bind(rrp.MSRPC_UUID_RRP)
                hive = (rrp.hOpenUsers if users else rrp.hOpenLocalMachine)(rpc)['phKey']
                query = rrp.BaseRegQueryValue()
                query['hKey'] = rrp.hBaseRegOpenKey(rpc, hive, key)['phkResult']
                query['lpValueName'] = name + '\0'
                query['lpData'] = b''
                query.fields['lpData'].fields['Data'].fields['MaximumCount'] = query['lpcbData'] = 1 << 17
                query['lpcbLen'] = 0
                reply = rpc.request(query)
                return {'type': reply['lpType'], 'hex': b''.join(reply['lpData']).hex()}
            except rrp.DCERPCSessionError as error:
                if error.get_error_code() != 2:
                    raise
            finally:
                smb.close()

        def on_drive(address, port, user, password, deeds):
            from impacket import smb3structs
            from impacket.smbconnection import SessionError, SMBConnection
            from samba.dcerpc import security
            from samba.ndr import ndr_unpack
            smb = SMBConnection(address, address, sess_port=port, preferredDialect=smb3structs.SMB2_DIALECT_21)
            smb.login(user, password)
            tree = smb.connectTree('C$')
            def touch(path, access, disposition, options=0):
                smb.closeFile(tree, smb.createFile(tree, path, access, 7, options, disposition))
            def descriptor(path):
                file = smb.createFile(tree, path, 0x20080, 7, 0, 1)
                data = smb.getSMBServer().queryInfo(tree, file, infoType=3, fileInfoClass=0, additionalInformation=7)
                smb.closeFile(tree, file)
                return ndr_unpack(security.descriptor, data, allow_remaining=True).as_sddl()
            def rename(path):
                # Windows renames only through a handle with DELETE. Samba checks that right at the open, and not at a folder's rename.
                touch(path, 0x10000, 1)
                smb.rename('C$', path, path + '-moved')
                smb.rename('C$', path + '-moved', path)
            verbs = {
                'mkdir': lambda path: touch(path, 0x80, 2, 1),
                'create': lambda path: touch(path, 0x80, 2),
                'write': lambda path: touch(path, 0x2, 1),
                'read': lambda path: touch(path, 0x1200a9, 1),
                'rename': rename,
                'descriptor': descriptor,
            }
            def attempt(verb, path):
                try:
                    return verbs[verb](path[3:]) or 'done'
                except SessionError as error:
                    if error.getErrorCode() != 0xC0000022:
                        raise
                    return 'denied'
            try:
                return [attempt(*deed.split(' ', 1)) for deed in deeds]
            finally:
                smb.close()

        @functools.cache
        def list_services(address, port, user, password):
            from impacket import smb3structs
            from impacket.dcerpc.v5 import scmr, transport
            from impacket.smbconnection import SMBConnection
            smb = SMBConnection(address, address, sess_port=port, preferredDialect=smb3structs.SMB2_DIALECT_21)
            smb.login(user, password)
            pipe = transport.SMBTransport(address, port, r'\svcctl', smb_connection=smb).get_dce_rpc()
            pipe.connect()
            pipe.bind(scmr.MSRPC_UUID_SCMR)
            manager = scmr.hROpenSCManagerW(pipe, dwDesiredAccess=5)['lpScHandle']
            return {row['lpServiceName'][:-1]: row['ServiceStatus']['dwCurrentState'] == 4 for row in scmr.hREnumServicesStatusW(pipe, manager)}

        def directory(configuration):
            from samba import auth, param, samdb
            settings = param.LoadParm()
            settings.load(configuration)
            return samdb.SamDB(settings.private_path('sam.ldb'), session_info=auth.system_session(), lp=settings)

        def apply_ldif(configuration, text):
            db = directory(configuration)
            db.transaction_start()
            try:
                for record in text.strip().split('\n\n'):
                    if 'changetype: delete' in record:
                        db.delete(record.splitlines()[0].removeprefix('dn: '))
                    elif 'changetype: modify' in record:
                        db.modify_ldif(record + '\n')
                    else:
                        db.add_ldif(record.replace('changetype: add\n', '') + '\n')
            except Exception:
                db.transaction_cancel()
                raise
            db.transaction_commit()

        def create_user(configuration, name, password):
            directory(configuration).newuser(name, password)

        def read_attribute(configuration, account, name):
            return str(directory(configuration).search(expression=f'(sAMAccountName={account})', attrs=[name])[0][name])

        for line in sys.stdin:
            name, arguments = json.loads(line)
            try:
                answer = {'result': globals()[name](*arguments)}
            except Exception as error:
                answer = {'error': f'{type(error).__name__}: {error}'}
            print(json.dumps(answer), flush=True)
        """;

    private static readonly SemaphoreSlim OneAtATime = new(1);

    private static readonly Lazy<Process> Python = new(() => Process.Start(new ProcessStartInfo(Interpreter, ["-c", Script])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!);

    public static void Require(string module, string package) =>
        LabRequirement.Require(Directory.Exists($"/usr/lib/python3/dist-packages/{module}"), package);

    public static async Task<JsonNode?> CallAsync(string function, object[] arguments, CancellationToken cancellationToken)
    {
        await OneAtATime.WaitAsync(cancellationToken);
        try
        {
            // Not cancelled once sent: the next caller would get this one's answer.
            await Python.Value.StandardInput.WriteLineAsync(JsonSerializer.Serialize(new object[] { function, arguments }));
            var line = await Python.Value.StandardOutput.ReadLineAsync(CancellationToken.None);
            var answer = JsonNode.Parse(line ?? throw new InvalidOperationException("Python has exited."))!;
            return answer["error"] is { } error ? throw new InvalidOperationException($"{function} failed: {error}") : answer["result"];
        }
        finally
        {
            OneAtATime.Release();
        }
    }
}
