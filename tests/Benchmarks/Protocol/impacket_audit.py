"""Reads PATH and lists its folders with impacket, for each host; prints how many files that found."""
import multiprocessing
import re
import sys

from impacket import smb3structs
from impacket.dcerpc.v5 import rrp, transport
from impacket.smbconnection import SessionError, SMBConnection

address, port, user, password, key, hosts, parallel = sys.argv[1:]


def count_files(smb, folder):
    try:
        return sum(not entry.is_directory() for entry in smb.listPath('C$', folder + '\\*'))
    except SessionError:
        return 0


def audit(_):
    # SMB 2.1 is its fastest: it computes SMB 3's signatures in Python.
    smb = SMBConnection(address, address, sess_port=int(port), preferredDialect=smb3structs.SMB2_DIALECT_21)
    smb.login(user, password)
    rpc = transport.SMBTransport(address, int(port), r'\winreg', smb_connection=smb).get_dce_rpc()
    rpc.connect()
    rpc.bind(rrp.MSRPC_UUID_RRP)
    environment = rrp.hBaseRegOpenKey(rpc, rrp.hOpenLocalMachine(rpc)['phKey'], key)['phkResult']
    path = rrp.hBaseRegQueryValue(rpc, environment, 'Path')[1].rstrip('\0')
    entries = re.sub('(?i)%SystemRoot%', r'C:\\Windows', path).split(';')
    files = sum(count_files(smb, entry[3:].rstrip('\\')) for entry in entries)
    smb.close()
    return files


with multiprocessing.get_context('fork').Pool(int(parallel)) as pool:
    print(sum(pool.map(audit, range(int(hosts)), chunksize=1)))
