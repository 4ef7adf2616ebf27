//! Hash maps of a fixed capacity.

use crate::bytes::zeroed;
use crate::error::{check, unless};
use crate::handle::{output, Handle};
use crate::unwind::Relay;
use crate::{sys, Error, Message, Plain, Result};
use std::borrow::Borrow;
use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hash, Hasher};
use std::marker::PhantomData;
use std::mem::size_of;
use std::os::raw::c_void;
use std::ptr::{addr_of, addr_of_mut, null_mut};

/// A map of any keys and values, each pair in an allocation of its own.
///
/// If `Hash` or `Eq` lies, look-ups may miss and a key may be there twice, but nothing worse. If either
/// panics, the map is as it was.
pub struct Map<K, V> {
    handle: Handle<sys::msp_map>,
    hasher: RandomState,
    pairs: PhantomData<Box<(K, V)>>,
}
debug_by_handle!(Map<K, V>);

/// The library's key. The user's `Eq` is asked only in a search; entries are added and deleted by the
/// address of their pair, so no lie can make two entries own one pair.
#[derive(Clone, Copy)]
#[repr(C)]
struct Key {
    hash: u64,
    /// A pair, or with the lowest bit set a `Search`.
    pointer: *mut u8,
}

/// Aligned and never empty, so that its address is even and its own.
#[repr(align(2))]
struct Pair<K, V>(K, V, #[allow(dead_code)] u8);

struct Search<'a> {
    matches: &'a mut dyn FnMut(*mut u8) -> bool,
    found: Option<Key>,
    relay: Relay,
}

unsafe extern "C" fn hash(key: *const c_void, _: usize, _: u64, _: *mut c_void) -> u64 {
    key.cast::<Key>().read_unaligned().hash
}

unsafe extern "C" fn equal(a: *const c_void, _: usize, b: *const c_void, _: usize, _: *mut c_void) -> i32 {
    let (stored, wanted) = (a.cast::<Key>().read_unaligned(), b.cast::<Key>().read_unaligned());
    if stored.hash != wanted.hash || wanted.pointer as usize & 1 == 0 {
        return (stored.pointer == wanted.pointer).into();
    }
    let Search { matches, found, relay } = &mut *wanted.pointer.wrapping_sub(1).cast::<Search<'_>>();
    *found = relay.run(|| matches(stored.pointer)).unwrap_or(false).then_some(stored);
    found.is_some().into()
}

fn count(map: sys::msp_map) -> Result<usize> {
    // SAFETY: the pointer is valid for the call.
    output(|count| unsafe { sys::msp_map_count(map, count) })
}

impl<K, V> Map<K, V> {
    /// Makes a map for 1 to 2³⁰ entries.
    pub fn with_capacity(capacity: usize) -> Result<Self> {
        let (hash, equal) = (Some(hash as _), Some(equal as _));
        let handle = create(sys::msp_map_options { hash, equal, ..sized(capacity, size_of::<Key>(), 0) })?;
        Ok(Self { handle, hasher: RandomState::new(), pairs: PhantomData })
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        count(self.handle.raw).unwrap_or(0)
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entries, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> + '_ {
        let mut cursor = 0;
        // SAFETY: each pair lives until the map is changed, which the borrow rules out.
        std::iter::from_fn(move || {
            self.next(&mut cursor).map(|key| unsafe { &*key.pointer.cast::<Pair<K, V>>() })
        })
        .map(|pair| (&pair.0, &pair.1))
    }

    /// Removes every entry.
    pub fn clear(&mut self) {
        let mut cursor = 0;
        while let Some(key) = self.next(&mut cursor) {
            self.delete(key);
        }
    }

    fn next(&self, cursor: &mut usize) -> Option<Key> {
        let mut key = Key { hash: 0, pointer: null_mut() };
        let out = addr_of_mut!(key).cast();
        // SAFETY: there is room for a key, and reads may overlap.
        let status = unsafe { sys::msp_map_next(self.handle.raw, cursor, out, null_mut(), null_mut()) };
        (status == sys::MSP_OK).then_some(key)
    }

    fn delete(&mut self, key: Key) -> Option<Box<Pair<K, V>>> {
        // SAFETY: nothing else uses the map, and the entry that owned the pair is gone.
        unsafe {
            let status =
                sys::msp_map_delete(self.handle.raw, addr_of!(key).cast(), size_of::<Key>(), null_mut());
            (status == sys::MSP_OK).then(|| Box::from_raw(key.pointer.cast()))
        }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// Gives `key` this value, and returns the one that it had. If the key is new and the map is full, the
    /// error has the pair.
    pub fn insert(&mut self, key: K, value: V) -> Result<Option<V>, Full<K, V>> {
        let (hash, found) = self.search(&key);
        if let Some(found) = found {
            // SAFETY: the map owns the pair, and is borrowed mutably.
            return Ok(Some(std::mem::replace(
                unsafe { &mut (*found.pointer.cast::<Pair<K, V>>()).1 },
                value,
            )));
        }
        let pair = Box::into_raw(Box::new(Pair(key, value, 0)));
        let key = Key { hash, pointer: pair.cast() };
        // SAFETY: nothing else uses the map, which owns the pair from now on unless it refuses.
        unsafe {
            if sys::msp_map_insert(self.handle.raw, addr_of!(key).cast(), size_of::<Key>(), null_mut())
                == sys::MSP_OK
            {
                return Ok(None);
            }
            let Pair(key, value, _) = *Box::from_raw(pair);
            Err(Full(key, value))
        }
    }

    /// The key's value.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        // SAFETY: the pair lives until the map is changed, which the borrow rules out.
        self.search(key).1.map(|found| unsafe { &(*found.pointer.cast::<Pair<K, V>>()).1 })
    }

    /// The key's value, to change.
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        // SAFETY: the map owns the pair, and is borrowed mutably.
        self.search(key).1.map(|found| unsafe { &mut (*found.pointer.cast::<Pair<K, V>>()).1 })
    }

    /// Whether the key is there.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.get(key).is_some()
    }

    /// Removes the key, and gives its value.
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let found = self.search(key).1?;
        self.delete(found).map(|pair| pair.1)
    }

    fn search<Q: Hash + Eq + ?Sized>(&self, wanted: &Q) -> (u64, Option<Key>)
    where
        K: Borrow<Q>,
    {
        let mut hasher = self.hasher.build_hasher();
        wanted.hash(&mut hasher);
        // SAFETY: it is given the pairs of this map.
        let matches = &mut |pair: *mut u8| unsafe { &(*pair.cast::<Pair<K, V>>()).0 }.borrow() == wanted;
        let mut search = Search { matches, found: None, relay: Relay::default() };
        let key = Key { hash: hasher.finish(), pointer: addr_of_mut!(search).cast::<u8>().wrapping_add(1) };
        // SAFETY: the search lasts for the call, and reads may overlap.
        unsafe { sys::msp_map_contains(self.handle.raw, addr_of!(key).cast(), size_of::<Key>()) };
        search.relay.resume();
        (key.hash, search.found)
    }
}

impl<K, V> Drop for Map<K, V> {
    fn drop(&mut self) {
        self.clear();
    }
}

/// The key and the value that a full [`Map`] refused.
pub struct Full<K, V>(pub K, pub V);

impl<K, V> std::fmt::Debug for Full<K, V> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Debug::fmt(&Error::FULL, f)
    }
}

impl<K, V> std::fmt::Display for Full<K, V> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(&Error::FULL, f)
    }
}

impl<K, V> std::error::Error for Full<K, V> {}

impl<K, V> From<Full<K, V>> for Error {
    fn from(_: Full<K, V>) -> Self {
        Self::FULL
    }
}

fn sized(capacity: usize, key_size: usize, value_size: usize) -> sys::msp_map_options {
    sys::msp_map_options { capacity, key_size, value_size, ..Default::default() }
}

fn create(options: sys::msp_map_options) -> Result<Handle<sys::msp_map>> {
    // To the library, zero would mean the default.
    if options.capacity == 0 || options.key_size == 0 {
        return Err(Error::BAD_SIZE);
    }
    // SAFETY: the pointers are valid for the call.
    Handle::create(|map| unsafe { sys::msp_map_create(&options, map) })
}

/// A map that threads and languages share. It compares keys by their bytes, copies keys and values in and
/// out, and never allocates once it is made. Each call is atomic.
pub struct SharedMap<K, V> {
    handle: Handle<sys::msp_map>,
    key_size: usize,
    entries: PhantomData<fn(&mut K, &mut V)>,
}
debug_by_handle!(SharedMap<K, V>);

impl<K: Message, V: Plain> SharedMap<K, V> {
    /// Makes a map for `capacity` entries whose keys have up to `key_size` bytes.
    pub fn new(capacity: usize, key_size: usize) -> Result<Self> {
        let flags = (sys::MSP_MAP_SHARED | sys::MSP_MAP_VARIABLE_KEYS) as u64;
        let handle = create(sys::msp_map_options { flags, ..sized(capacity, key_size, size_of::<V>()) })?;
        Ok(Self { handle, key_size, entries: PhantomData })
    }

    /// The handle, for another language to use while this value lives.
    pub fn handle(&self) -> u64 {
        self.handle.raw.0
    }

    /// Gives up the handle without releasing it.
    pub fn into_handle(mut self) -> u64 {
        self.handle.owned = false;
        self.handle.raw.0
    }

    /// Uses a map that stays another's to release. It fails with `BAD_ARGUMENT` if the map was made without
    /// `MSP_MAP_SHARED`, and with `BAD_SIZE` if its values are not of the size of `V`.
    ///
    /// # Safety
    ///
    /// If the handle is live, its owner must have meant it to be used with these keys and values. If the map
    /// is not shared, nothing else may change or release it during this call.
    pub unsafe fn from_handle(handle: u64) -> Result<Self> {
        let report = output(|report| sys::msp_map_inspect(sys::msp_map(handle), report))?;
        if report.flags & sys::MSP_MAP_SHARED as u64 == 0 {
            return Err(Error::BAD_ARGUMENT);
        }
        if report.value_size != size_of::<V>() as u64 {
            return Err(Error::BAD_SIZE);
        }
        let key_size = report.key_size as usize;
        Ok(Self { handle: Handle::borrowed(sys::msp_map(handle)), key_size, entries: PhantomData })
    }

    /// Takes over a map, and releases it when dropped. After an error the handle is still the caller's.
    ///
    /// # Safety
    ///
    /// As for `from_handle`, and the handle is the caller's to give away.
    pub unsafe fn from_owned_handle(handle: u64) -> Result<Self> {
        let mut map = Self::from_handle(handle)?;
        map.handle.owned = true;
        Ok(map)
    }

    /// Gives `key` this value. It fails with `FULL` if the key is new and there is no room.
    pub fn insert(&self, key: &K, value: V) -> Result<()> {
        let (map, value) = (self.handle.raw, addr_of!(value).cast());
        // SAFETY: the pointers are valid for the call, and the value has the map's size.
        key.encode(|key| check(unsafe { sys::msp_map_insert(map, key.as_ptr().cast(), key.len(), value) }))
    }

    /// The key's value.
    pub fn get(&self, key: &K) -> Result<Option<V>> {
        self.fetch(sys::msp_map_get, key)
    }

    /// Removes the key, and gives its value.
    pub fn remove(&self, key: &K) -> Result<Option<V>> {
        self.fetch(sys::msp_map_delete, key)
    }

    fn fetch(
        &self,
        call: unsafe extern "C" fn(sys::msp_map, *const c_void, usize, *mut c_void) -> i32,
        key: &K,
    ) -> Result<Option<V>> {
        let (map, mut value) = (self.handle.raw, zeroed::<V>());
        // SAFETY: the pointers are valid for the call, and the value has the map's size.
        let status = key
            .encode(|key| unsafe { call(map, key.as_ptr().cast(), key.len(), addr_of_mut!(value).cast()) });
        unless(Error::NOT_FOUND, check(status).map(|()| value))
    }

    /// The number of entries.
    pub fn count(&self) -> Result<usize> {
        count(self.handle.raw)
    }

    /// Removes every entry.
    pub fn clear(&self) -> Result<()> {
        // SAFETY: the map is shared.
        check(unsafe { sys::msp_map_clear(self.handle.raw) })
    }

    /// Copies of the entries. One that is there throughout is seen exactly once, whatever else changes. A
    /// key that is no `K` is `BAD_ARGUMENT`.
    pub fn iter(&self) -> impl Iterator<Item = Result<(K, V)>> + '_ {
        let (mut cursor, mut key, mut failed) = (0, vec![0u8; self.key_size], false);
        std::iter::from_fn(move || {
            if failed {
                return None;
            }
            let (mut size, mut value) = (0, zeroed::<V>());
            let (key_out, value_out) = (key.as_mut_ptr().cast(), addr_of_mut!(value).cast());
            // SAFETY: there is room for the longest key, and for a value.
            let status =
                unsafe { sys::msp_map_next(self.handle.raw, &mut cursor, key_out, &mut size, value_out) };
            failed = status != sys::MSP_OK;
            let entry =
                check(status).and_then(|()| Ok((K::decode(&key[..size]).ok_or(Error::BAD_ARGUMENT)?, value)));
            unless(Error::NOT_FOUND, entry).transpose()
        })
    }
}
