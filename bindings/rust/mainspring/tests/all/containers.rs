use crate::support::*;
use mainspring::map::{Map, SharedMap};
use mainspring::sort::*;
use mainspring::{sys, Error, Result};
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::panic::{catch_unwind, AssertUnwindSafe};

#[test]
fn the_sorts_agree_with_the_standard_one() {
    let mut random = Random(1);
    for count in [0, 1, 2, 30, 1000] {
        let numbers: Vec<_> = (0..count).map(|_| random.below(100) as i64 - 50).collect();
        let tagged: Vec<_> = numbers.iter().map(i64::to_string).zip(0..).collect();
        let (mut expected, mut stable, mut unstable) = (tagged.clone(), tagged.clone(), tagged);
        expected.sort();
        insertion_sort_by(&mut stable, |a, b| a.0.cmp(&b.0));
        sort(&mut unstable);
        assert!(stable == expected && unstable == expected);

        let (mut expected, mut typed) = (numbers.clone(), numbers);
        expected.sort_unstable();
        sort_numbers(&mut typed);
        assert_eq!(typed, expected);
    }
    let mut floats = [f64::NAN, 1.0, f64::NEG_INFINITY];
    sort_numbers(&mut floats);
    assert!(floats[..2] == [f64::NEG_INFINITY, 1.0] && floats[2].is_nan());
    sort(&mut [(); 3]);
}

#[test]
fn a_comparison_that_lies_changes_its_arguments_or_panics_leaves_a_permutation() {
    for seed in 0..200 {
        let (mut random, mut calls) = (Random(seed), 0);
        let count = random.below(300);
        let mut items: Vec<_> = (0..count).map(|n| (Box::new(n), Cell::new(0))).collect();
        let last = random.below(2000);
        let lie = |a: &(_, Cell<u64>), b: &(_, Cell<u64>)| {
            [a, b].iter().for_each(|item| item.1.set(item.1.get() + 1));
            calls += 1;
            if calls == last {
                std::panic::resume_unwind(Box::new(()));
            }
            [Ordering::Less, Ordering::Equal, Ordering::Greater][random.below(3) as usize]
        };
        let panicked = catch_unwind(AssertUnwindSafe(|| {
            if seed % 2 == 0 {
                sort_by(&mut items, lie)
            } else {
                insertion_sort_by(&mut items, lie)
            }
        }))
        .is_err();
        assert_eq!(panicked, calls == last && last != 0);
        assert_eq!(items.iter().map(|item| item.1.get()).sum::<u64>(), 2 * calls, "a copy was compared");
        items.sort();
        assert!(items.iter().map(|item| *item.0).eq(0..count));
    }
}

#[test]
fn the_map_agrees_with_the_standard_one_up_to_its_capacity() {
    let (mut map, mut model, mut random) = (Map::with_capacity(40).unwrap(), HashMap::new(), Random(2));
    for value in 0..5000 {
        let key = random.below(70).to_string();
        match random.below(4) {
            0 => assert_eq!(map.remove(key.as_str()), model.remove(&key)),
            1 => assert_eq!(map.get_mut(key.as_str()), model.get_mut(&key)),
            _ if model.len() == 40 && !map.contains_key(&key) => {
                assert_eq!(map.insert(key, value).unwrap_err().1, value)
            }
            _ => assert_eq!(map.insert(key.clone(), value).unwrap(), model.insert(key, value)),
        }
        assert_eq!(map.len(), model.len());
    }
    assert_eq!(map.iter().map(|(key, value)| (key.clone(), *value)).collect::<HashMap<_, _>>(), model);
    assert_eq!(Map::<u8, u8>::with_capacity(0).unwrap_err(), Error::BAD_SIZE);
    assert_eq!(Map::<u8, u8>::with_capacity(usize::MAX).unwrap_err(), Error::BAD_SIZE);
}

#[test]
fn a_hash_or_an_equality_that_lies_or_panics_has_each_pair_dropped_once() {
    struct Liar<'a>(&'a RefCell<Random>, #[allow(dead_code)] Drops);
    impl Liar<'_> {
        fn answer(&self) -> u64 {
            let answer = self.0.borrow_mut().below(30);
            if answer == 0 {
                std::panic::resume_unwind(Box::new(()));
            }
            answer % 4
        }
    }
    impl Hash for Liar<'_> {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.answer().hash(state);
        }
    }
    impl PartialEq for Liar<'_> {
        fn eq(&self, _: &Self) -> bool {
            self.answer() == 1
        }
    }
    impl Eq for Liar<'_> {}

    let (random, keys, values) = (RefCell::new(Random(3)), Drops::default(), Drops::default());
    let (mut map, mut panics) = (Map::with_capacity(32).unwrap(), 0);
    for step in 0..3000 {
        let (key, value) = (Liar(&random, keys.clone()), values.clone());
        let change =
            || if step % 5 == 0 { drop((map.remove(&key), value)) } else { drop(map.insert(key, value)) };
        panics += usize::from(catch_unwind(AssertUnwindSafe(change)).is_err());
        assert_eq!([keys.count(), values.count()], [step + 1 - map.len(); 2]);
    }
    assert!(panics > 0 && !map.is_empty());
    drop(map);
    assert_eq!([keys.count(), values.count()], [3000; 2]);
}

#[test]
fn threads_share_a_shared_map() -> Result<()> {
    let map = &SharedMap::<String, u32>::new(400, 3)?;
    std::thread::scope(|threads| {
        for first in 0..4 {
            threads
                .spawn(move || (first..400).step_by(4).for_each(|n| map.insert(&n.to_string(), n).unwrap()));
        }
    });
    assert_eq!(
        map.iter().filter(|entry| matches!(entry, Ok((key, n)) if *key == n.to_string())).count(),
        400
    );
    assert_eq!(
        (map.insert(&"new".into(), 0), map.get(&"long".into())),
        (Err(Error::FULL), Err(Error::TOO_LARGE))
    );
    assert_eq!((map.remove(&"7".into())?, map.get(&"7".into())?, map.count()?), (Some(7), None, 399));
    map.clear()?;
    assert_eq!(map.count(), Ok(0));
    Ok(())
}

#[test]
fn a_lent_map_is_checked_and_tells_its_key_size() -> Result<()> {
    type Counts = SharedMap<String, u32>;
    let map = Counts::new(1, 40)?;
    map.insert(&"k".repeat(40), 7)?;
    let handle = map.into_handle();
    let mut unshared = sys::msp_map(0);
    let options = sys::msp_map_options { value_size: 4, ..Default::default() };
    // SAFETY: the maps are this test's own, and the pointers are valid for the calls.
    unsafe {
        assert_eq!(Counts::from_handle(handle)?.iter().next(), Some(Ok(("k".repeat(40), 7))));
        assert_eq!(SharedMap::<String, u8>::from_owned_handle(handle).err(), Some(Error::BAD_SIZE));
        drop(Counts::from_owned_handle(handle)?);
        assert_eq!(Counts::from_handle(handle).err(), Some(Error::BAD_HANDLE));

        assert_eq!(sys::msp_map_create(&options, &mut unshared), sys::MSP_OK);
        assert_eq!(Counts::from_handle(unshared.0).err(), Some(Error::BAD_ARGUMENT));
        assert_eq!(sys::msp_map_release(unshared), sys::MSP_OK);
    }
    Ok(())
}
